"""The top of the file in the Open dialog, with each column's role over it, and the choice of rows to keep."""

from functools import partial
from itertools import zip_longest

from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.forms.controls import Control, Select, TextField
from hypviz.dashboard.forms.elements import Column, Element, Row, Text
from hypviz.dashboard.forms.markup import table, tag
from hypviz.dashboard.state.opening import Opening
from hypviz.io.roles import ROLES
from hypviz.runtime.words import shortened

MOST_COLUMNS = 40
_MOST_CONDITIONS = 3
_LONGEST_CELL, _LONGEST_LINE = 28, 120  # characters
_ROLES = {role.replace("about from", "about “from”").replace("about to", "about “to”"): role for role in ROLES}


def column_choices(rows: list[tuple[str, ...]]) -> dict[str, int]:
    """Return a table's column numbers, each called by its top cell too. There are none if the rows are not split."""
    width = min(max(map(len, rows), default=0), MOST_COLUMNS)
    heads = zip_longest(range(1, width + 1), rows[0][:width], fillvalue="") if width > 1 else ()
    return {f"{number}: {shortened(str(head))}" if head else f"column {number}": int(number) for number, head in heads}


class Preview:
    """A file's first rows. If it is a table of links, or may be one, each column has a list of roles."""

    def __init__(self, opening: Opening) -> None:
        self._opening, self._plain, self._columns = opening, Text(), Row(look="scrolls preview")
        self._roles: list[Select] = []
        self.element = Column(self._plain, self._columns)
        follow(self._show_rows, (opening, ["rows"]))
        follow(self._show_roles, (opening, ["rows", "roles", "roles_taken", "row", "reading"]))

    def _show_rows(self) -> None:
        rows, numbers = self._opening.rows, list(column_choices(self._opening.rows).values())
        longest = _LONGEST_CELL if numbers else _LONGEST_LINE
        cells = [[shortened(cell, longest) for cell in row[:MOST_COLUMNS]] for row in rows]
        self._plain.content = table(numbers, cells) if rows else ""
        self._roles = [Select(f"Column {k}", _ROLES, on_input=partial(self._opening.give_role, k - 1)) for k in numbers]
        self._columns.objects = [
            Column(role, Text(tag("div", *(tag("p", cell) for cell in column))))
            for role, column in zip(self._roles, zip_longest(*cells, fillvalue=""), strict=False)
        ]

    def _show_roles(self) -> None:
        opening = self._opening
        for select, role in zip(self._roles, opening.shown_roles, strict=False):
            select.value = role
        if not opening.reading or not opening.rows:  # The preview must not change its form at every correction.
            is_other_shape = opening.row or (opening.found and not opening.roles_taken)
            self._columns.visible = bool(self._roles) and not is_other_shape
            self._plain.visible = not self._columns.visible


class RowChoice:
    """The controls for the where option. Another condition is offered once the one before has its column."""

    def __init__(self, opening: Opening) -> None:
        self._opening, self.element = opening, Row(look="wraps")
        self._pairs: list[tuple[Control, TextField]] = []
        follow(self._make_controls, (opening, ["rows", "links"]))
        follow(self._show, (opening, ["row", "links"]))

    def _make_controls(self) -> None:
        columns = column_choices(self._opening.rows)

        def pair(label: str) -> tuple[Control, TextField]:
            column = Select(label, {"all rows": None} | columns) if columns else TextField(label)
            column.on_input, column.look = self._take, "middling"
            return column, TextField("is", self._take, look="middling")

        self._pairs = [pair("and where" if k else "Keep only where") for k in range(_MOST_CONDITIONS)]
        self._take()

    def _take(self, *_: object) -> None:
        conditions = {
            column.value: value.value.strip() for column, value in self._pairs if column.value and value.value
        }
        self._opening.where = conditions or None
        self._show()

    def _show(self) -> None:
        shown: list[Element] = []
        for column, value in self._pairs:
            shown += [column, value] if column.value else [column]
            if not column.value:
                break
        self.element.param.update(objects=shown, visible=self._opening.may_choose_rows)
