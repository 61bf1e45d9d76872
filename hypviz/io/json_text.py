"""JSON, with its nesting bounded and its faults put in words."""

import json
import re
from typing import Any

import numpy as np

from hypviz.io.source import Source
from hypviz.runtime.limits import NESTING

_NOT_BRACKETS = re.compile(r'"(?:[^"\\]|\\.)*+"?|[^"\[\]{}]+', re.DOTALL)


def parse_json(source: Source, text: str) -> Any:
    brackets = np.frombuffer(_NOT_BRACKETS.sub("", text).encode(), np.uint8)
    NESTING.check(np.where(np.isin(brackets, tuple(b"[{")), 1, -1).cumsum().max(initial=0), source.name)
    try:
        document = json.loads(text)
        if "\\ud" in text or "\\uD" in text:
            json.dumps(document, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        problem = f"the JSON is broken ({error.msg.lower()}); mend it or export it again"
        raise source.error(problem, error.lineno) from None
    except (ValueError, RecursionError):
        raise source.error("the JSON holds a value that cannot be read; export it again") from None
    return document
