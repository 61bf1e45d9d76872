"""The course as one page that needs no server, and asks for nothing else."""

import base64
import json
from pathlib import Path

from hypviz.course.networks import course_data
from hypviz.io.atomic import PathLike, write_atomically
from hypviz.plot.bundle import bundle, styles
from hypviz.runtime.errors import InputError, cannot

COURSE_SCRIPTS = Path(__file__).parent / "js"
_MATH_FONT = Path(__file__).parent / "fonts" / "stix-two-math.woff2"

_MARK = '<meta name="generator" content="hypviz lessons">'
_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
{mark}
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Hyperbolic geometry · hypviz</title>
<link rel="icon" href="data:,">
<style>html, body {{ height: 100%; margin: 0; }}
{style}</style>
</head>
<body>
<noscript>The lessons are drawn by JavaScript, which is turned off in this browser.</noscript>
<script type="application/json" id="networks">{data}</script>
<script>{script}.showSite(document.body, JSON.parse(document.getElementById("networks").textContent));</script>
</body>
</html>
"""


def course_stylesheet() -> str:
    """The course's styles, with the font of its formulas, which `js/statement.js` installs."""
    font = base64.b64encode(_MATH_FONT.read_bytes()).decode()
    rules = styles("theme.css", "explorer.css", COURSE_SCRIPTS / "course.css", COURSE_SCRIPTS / "board" / "class.css")
    return f'{rules}.course {{ --math-font: url("data:font/woff2;base64,{font}"); }}\n'


def site_page() -> str:
    data = json.dumps(course_data(), allow_nan=False).replace("<", "\\u003c")
    return _PAGE.format(mark=_MARK, style=course_stylesheet(), data=data, script=bundle(COURSE_SCRIPTS / "site.js"))


def write_site(folder: PathLike) -> Path:
    """An `index.html` that is not an earlier copy of the course is someone's own, and is left alone."""
    page = Path(folder).expanduser() / "index.html"
    try:
        if page.parent.exists() and not page.parent.is_dir():
            raise InputError(f"{folder} is a file; name a folder for the lessons.")
        if page.exists() and _MARK.encode() not in page.read_bytes():
            raise InputError(f"{page} is another page, which the lessons would replace; name another folder.")
        page.parent.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as error:
        raise cannot(f"write to {folder}", error) from None
    write_atomically(page, site_page().encode())
    return page
