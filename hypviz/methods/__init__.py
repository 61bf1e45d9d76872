"""The embedding methods. `registry.py` names them, and `run.py` turns one into scored snapshots."""
