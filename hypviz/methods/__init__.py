"""The embedding methods. `table.py` names them, and `run.py` turns one into scored snapshots."""
