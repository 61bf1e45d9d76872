"""The immutable values that every layer above shares: a network, the settings of a run, and an embedding."""
