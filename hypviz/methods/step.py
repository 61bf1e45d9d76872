"""What a method yields after each round."""

from typing import NamedTuple

from hypviz.embedding import Estimate, Params
from hypviz.runtime.arrays import Floats


class Step(NamedTuple):
    """The arrays belong to the receiver: the method must not change them afterwards."""

    r: Floats
    theta: Floats
    params: Params
    loss: Estimate
    phase: str  # What kind of round led here, in a word.
    notes: tuple[str, ...] = ()  # Anything new that the user should know.
