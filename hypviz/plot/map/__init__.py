"""The map: a layout redrawn for reading. Its geometry is worked out here once, and the browser and figures paint it."""
