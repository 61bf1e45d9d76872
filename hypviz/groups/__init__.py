"""Finding an atlas: cutting the circle into nested arcs, or reading an attribute, and naming the groups."""
