"""Judging what a parsed table is: where its header lies, which shape it has, and what each column is for."""
