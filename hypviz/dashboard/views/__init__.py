"""The pages and their parts. Each shows a piece of state, and passes on what the visitor does."""
