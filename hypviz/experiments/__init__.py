"""Many runs at once: comparisons, repeated trials and sweeps, as tidy tables and charts."""
