"""A Matplotlib figure that a notebook shows."""

import io

from matplotlib.figure import Figure


class ShownFigure(Figure):
    """IPython draws a plain Figure only once pyplot is in use, and we keep clear of pyplot's global state."""

    def _repr_png_(self) -> bytes:
        file = io.BytesIO()
        self.savefig(file, format="png", dpi=90)
        return file.getvalue()
