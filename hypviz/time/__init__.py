"""Networks over time.

- What a timeline is: `series` holds each period's embedding with its atlas, and edits a group for its whole life.
- How one is made: `run` lays the periods out by `aligning`, which starts from the `pooling` of their links. It cuts
  each into arcs, which get their ids by `matching` and their names by `naming`. `appearances` finds
  a node in the other periods, and `regulars` the nodes that have enough links to count.
- What follows from one: `moves` of nodes, `events` of groups, and each period's `flows`.
"""
