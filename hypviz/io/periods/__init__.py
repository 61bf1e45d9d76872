"""Reading a network as several, one for each period. `reading.periods_of` does it, and `offer.find_times` offers it."""
