"""Rows and cells: what edge lists, matrices, node tables and coordinates are all made of."""
