"""One reader for each network format. Each turns text into a `Draft`."""
