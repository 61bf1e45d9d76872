"""Groups of nodes.

- What they are: `hierarchy` holds nested groups, and `atlas` gives users their tables and edits.
- Where they come from: `finding` cuts the circle, by `sectors`, `arcs` and `levels`, or reads `attributes`. `naming`
  names them, from `traits` and `labels`, and `carrying` takes them to other nodes. `released` does what earlier
  releases did. `communities` is the Louvain method, which needs no layout.
- How they measure: `partition` counts one level's links, and `agreement` compares two partitions.
"""
