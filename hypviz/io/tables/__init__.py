"""Parsing tables into rows and cells, with no judgement of what they mean."""
