"""Splitting a line-based file into a table: its comments, its delimiter and its quotes."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace

from hypviz.io.options import WHITESPACE
from hypviz.io.source import Source
from hypviz.io.tables.cells import plain_spaces, unshielded
from hypviz.io.tables.table import SAMPLE, Table, commonest_width, tidy_table

_WORD = re.compile(r'"((?:[^"]|"")*)"(?=\s|$)|(\S+)')
_COMMENT = re.compile(r"[ \t]*(?:[#%]+|//)(?:\s|$)|[ \t]*(?:##|%%|#[-=*])")
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?\s*$', re.IGNORECASE)
_LINK_DATA = re.compile(r"[ \t,;]\{(?:['\"].*)?\}[ \t]*$")  # As networkx writes after each link.
_QUOTED = re.compile(r'(?<![^\s,;|])"(?:[^"]|""){0,2000}+"(?![^\s,;|])')
_QUOTED_CELL = re.compile(r'(?<![^\s,;|])"(?:[^"]++|"")*+"(?= *(?:[\n\t,;|]|\Z))')
_NODE_AND_COLON = re.compile(r"([^:,;\t]+?) ?:(?:\s+|$)")
_FENCE = re.compile(r"^```\w*$", re.MULTILINE)
OUR_COORDINATES = b"node,r,theta,label"
_LONGEST_LINE = 2000  # characters that a pattern is tried on, so that a huge line stays cheap
_LONGEST_NUMBER_ROW = 500  # The same, for the pattern of spaced numbers, which can backtrack.
_SAMPLED_LINES = 100 * SAMPLE  # Comments are blank lines by now, and may be many.
_LEAST_SPLIT = 0.6  # A delimiter splits more than this share of the rows,
_MOST_TITLES = 10  # below no more rows than this that it does not split.


def split_table(source: Source, text: str, delimiter: str | None = None, trim: bool = True) -> Table:
    if trim:  # A name is one name however its accents were typed, and a table pasted from Markdown is a table.
        text = unicodedata.normalize("NFC", _FENCE.sub("", text) if "```" in text else text)
    lines = text.split("\n")
    if stated := _SEPARATOR_LINE.match(lines[0]):  # Excel's hint.
        lines[0], delimiter = "", delimiter or stated[1].replace('"', ",")
    comments = _take_comments(lines, text) if trim and any(s in text for s in ("#", "%", "//")) else {}
    link_data = _take_link_data(lines) if trim and "{" in text else {}
    colon_delimiter = _take_colons(lines) if delimiter is None else None
    delimiter = delimiter or colon_delimiter or _likeliest_delimiter(lines)
    if trim and delimiter != WHITESPACE and not text.isascii():
        lines = list(map(plain_spaces, lines))
    numbered = _split(source, lines, delimiter, trim)
    if "'" in text or '="' in text:
        numbered = ((line, list(map(unshielded, cells))) for line, cells in numbered)
    table = tidy_table(source, numbered, delimiter=delimiter, comments=list(comments.values()), link_data=link_data)
    above = comments.get(table.lines[0] - 1, "") if table.rows else ""
    return replace(table, comment_above=above, has_colons=colon_delimiter is not None)


def is_our_csv(source: Source) -> bool:
    """Our own tables are read to the letter: no comments, and no trimming of names."""
    return source.data.startswith((OUR_COORDINATES, b"source,target,hyperbolic_length"))


def words(line: str) -> list[str]:
    """Split at white space, keeping "quoted phrases" whole."""
    if '"' not in line:
        return line.split()
    return [bare or phrase.replace('""', '"').strip() for phrase, bare in _WORD.findall(line)]


def _split(source: Source, lines: list[str], delimiter: str, trim: bool = True) -> Iterator[tuple[int, list[str]]]:
    if delimiter == WHITESPACE:
        yield from enumerate(map(words, lines), 1)
        return
    # The last, made-up line shows whether a quotation mark was left open.
    fed = (f"{line}\n" for line in [*lines, ""])
    reader = csv.reader(fed, delimiter=delimiter, skipinitialspace=trim)
    line, width = 1, 0
    try:
        for cells in reader:
            spanned = lines[line - 1 : reader.line_num] if reader.line_num > line else None
            if spanned and (reader.line_num > len(lines) or _runs_on(cells, spanned, delimiter, width)):
                raise csv.Error
            width = len(cells) or width
            yield line, list(map(str.strip, cells)) if trim else cells
            line = reader.line_num + 1
    except csv.Error as error:
        huge = f", or a cell has over {csv.field_size_limit():,} characters" if "field limit" in str(error) else ""
        raise source.error(f'a quotation mark (") is never closed{huge}; mend or remove it', line) from None


def _runs_on(cells: list[str], lines: list[str], delimiter: str, width: int) -> bool:
    """Tell whether a row of several `lines` is really rows that a stray quotation mark swallowed.

    It is not if its quotes are well formed, it has the `width` of the row before, and its lines would not have.
    """
    swallowed = max((cell.split("\n") for cell in cells), key=len)
    if len(swallowed) <= 2 or not all(delimiter in line for line in swallowed[:-1]):
        return False
    is_well_formed = "\n" not in _QUOTED_CELL.sub("", "\n".join(lines))
    are_rows = all(line.count(delimiter) == len(cells) - 1 for line in lines)
    return not is_well_formed or len(cells) < width or are_rows


def _lines_inside_cells(text: str, comments: set[int]) -> set[int]:
    """Return the lines, counted from 0, that go on with a quoted cell. None starts in one of the `comments`."""
    inside, line, at = set[int](), 0, 0
    for cell in _QUOTED_CELL.finditer(text):
        if breaks := cell[0].count("\n"):
            line, at = line + text.count("\n", at, cell.start()), cell.start()
            inside.update(range(line + 1, line + breaks + 1) if line in inside or line not in comments else ())
    return inside


def _take_comments(lines: list[str], text: str) -> dict[int, str]:
    """Blank the comment lines and return them by number. `#name` may be a name, as a hashtag is."""
    marked = [i for i, line in enumerate(lines) if line.lstrip(" \t").startswith(("#", "%", "//"))]
    if marked and '"' in text:
        marked = sorted(set(marked) - _lines_inside_cells(text, set(marked)))
    unsure = {i for i in marked if not _COMMENT.match(lines[i])}
    filled = sum(map(bool, lines)) - len(marked) + len(unsure)
    if unsure and (len(unsure) > filled / 2 or _marks_start_later_cells(lines, marked)):
        marked = [i for i in marked if i not in unsure]
    comments = {i + 1: lines[i].strip() for i in marked}
    for i in marked:
        lines[i] = ""
    return comments


def _marks_start_later_cells(lines: list[str], marked: list[int]) -> bool:
    signs = re.escape("".join({lines[i].lstrip()[0] for i in marked}))
    later_cell = re.compile(rf'\w"?[ \t,;|]+"?[{signs}]\w')
    return any(later_cell.search(line) and not _COMMENT.match(line) for line in lines)


def _take_link_data(lines: list[str]) -> dict[int, str]:
    found = {}
    for i, line in enumerate(lines):
        if line.endswith(("}", "} ")) and (data := _LINK_DATA.search(line[:_LONGEST_LINE])):
            if ":" in data[0]:
                found[i + 1] = data[0]
            if ":" in data[0] or data[0].strip(" \t,;") == "{}":  # Anything else is a set of neighbours.
                lines[i] = line[: data.start()]
    return found


def _take_colons(lines: list[str]) -> str | None:
    """Rewrite lines such as `a: b, c` with one delimiter throughout, and return it."""
    sample = _first_lines(lines)
    heads = [_NODE_AND_COLON.match(line) for line in sample]
    if len(sample) < 2 or not all(heads) or len({head[1] for head in heads if head}) < len(sample):
        return None
    delimiter = next((sign for sign in ",;\t" if any(sign in line for line in sample)), WHITESPACE)
    for i, line in enumerate(lines):
        if head := _NODE_AND_COLON.match(line):
            lines[i] = head[1] + delimiter + line[head.end() :].strip().removeprefix("[").removesuffix("]")
    return delimiter


def _first_lines(lines: list[str]) -> list[str]:
    return [line for line in lines[:_SAMPLED_LINES] if line.strip()][:SAMPLE]


def _likeliest_delimiter(lines: list[str]) -> str:
    """The sign that splits the most rows alike. White space is the last resort: names hold spaces."""
    sample = _QUOTED.sub("q", "\n".join(_first_lines(lines))).split("\n")
    fits = {sign: _fit(sample, sign) for sign in ("\t", ";", "|", ",")}
    best = max(fits, key=fits.__getitem__)
    if all(len(line.split()) == 1 for line in sample):  # Many rows may be of one node, as in neighbour lists.
        return best if fits[best][0] else max(fits, key=lambda sign: sum(sign in line for line in sample))
    return best if fits[best][0] > _LEAST_SPLIT and not _is_spaced_numbers(sample, best) else WHITESPACE


def _fit(sample: list[str], sign: str) -> tuple[float, float, int]:
    """The share of rows that the sign splits, titles aside; the share of usual width; the count."""
    try:
        rows = [tuple(row) for row in csv.reader(sample, delimiter=sign, skipinitialspace=True, strict=True)]
    except csv.Error:
        rows = [tuple(line.split(sign)) for line in sample]
    titles = next((i for i, row in enumerate(rows) if len(row) > 1), len(rows))
    body = rows[titles:]
    if not body or titles > min(_MOST_TITLES, 2 * len(body)):
        return 0.0, 0.0, 0
    width = commonest_width(body)
    split, usual = sum(len(row) > 1 for row in body), sum(len(row) == width for row in body)
    return split / len(body), usual / len(body), split


def _is_spaced_numbers(sample: list[str], sign: str) -> bool:
    """Rows such as `a b 1,5` and `1 2<tab>0.5`, where the sign comes only after the two ends."""
    pattern = {",": r"[^\s,]+\s+[^\s,]+(\s+[-+]?\d+(,\d+)?)+", "\t": r"\d+ +\d+\t.*"}.get(sign)
    holding = [line.strip() for line in sample if sign in line]
    return pattern is not None and all(re.fullmatch(pattern, line[:_LONGEST_NUMBER_ROW]) for line in holding)
