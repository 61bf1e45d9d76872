"""Arrays as text, for the JSON that the browser is sent."""

import base64

import numpy as np
from numpy.typing import ArrayLike


def packed(values: ArrayLike, dtype: str) -> str:
    """Encode an array as base64 text, which `unpack` in `js/dom.js` reads."""
    return base64.b64encode(np.asarray(values).astype(dtype).tobytes()).decode()
