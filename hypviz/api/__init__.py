"""The public functions, and the layout that they return. `hypviz/__init__.py` lists them."""
