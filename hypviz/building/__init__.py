"""Building a network from a table whose rows are not links: from records with lists, or from observations.

It is never guessed. `read` only names the option.
"""
