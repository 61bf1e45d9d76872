"""The lessons and the drawing board. They run in the browser, from `js/`, in the Learn page and as a static site."""
