"""The E-PSO model: its formulas, its loss and the fit of its parameters."""
