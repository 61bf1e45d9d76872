"""The periods' labels, as they are written on a timeline."""

import re
from collections.abc import Hashable, Iterable

from hypviz.plot.names import GROUP_NAME_WIDTH, short_names

_DAY_AND_TIME = re.compile(r"(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d(?::\d\d)?)")


def period_texts(labels: Iterable[Hashable]) -> list[str]:
    """Write the labels briefly. Times lose the seconds, or the whole time of day, if those are 0 in all of them."""
    texts = [str(label) for label in labels]
    for needless in (" 00:00:00", ":00"):
        if all(_DAY_AND_TIME.fullmatch(text) and text.count(":") == 2 and text.endswith(needless) for text in texts):
            texts = [text.removesuffix(needless) for text in texts]
    return short_names(texts, GROUP_NAME_WIDTH)


def axis_lines(texts: list[str]) -> list[tuple[str, str]]:
    """Return two lines for each period. The second is empty, or has the day of a time if it is a new one."""
    times = [found for text in texts if (found := _DAY_AND_TIME.fullmatch(text))]
    if len(times) < len(texts):
        return [(text, "") for text in texts]
    return [(time[2], "" if k and time[1] == times[k - 1][1] else time[1]) for k, time in enumerate(times)]
