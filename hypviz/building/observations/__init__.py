"""A network from a table of observations, in which each row is linked to the rows most like it.

`network.observations_network` builds it, and `offer.observations_offer` says whether a file could give one.
"""
