"""The timeline as a picture: a ribbon for each group, and a named line for each move that lasts.

`geometry` works it out once, from `ribbons` (which there are), `crossings` (what goes between them), `heights`,
`wishes` (the room that names need), `columns` and `lettering`. `figure` draws it with Matplotlib, and `js/timeline/`
draws its `payload` in the browser. `maps` draws the periods' maps side by side.
"""
