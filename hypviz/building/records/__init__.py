"""Building a network from records that hold lists, such as papers and their authors.

`network_from_records` in `network.py` builds it, and `list_columns` in `offers.py` tells whether a file has such lists.
"""
