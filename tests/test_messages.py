"""Messages speak their reader's language: flags in a terminal, controls on the page, and Python's notation nowhere."""

import ast
import io
import re
from pathlib import Path

import numpy as np
import pytest

import hypviz
from hypviz.cli import COMMANDS, _Parser, main
from hypviz.io.roles import ROLES
from hypviz.runtime.advice import for_open_dialog, for_page, for_terminal
from hypviz.runtime.words import described, number_text

PACKAGE = Path(hypviz.__file__).parent


def texts_in(folder):
    """Every piece of text in the source, but for docstrings."""
    for path in (PACKAGE / folder).rglob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        docstrings = {id(node.value) for node in nodes if isinstance(node, ast.Expr)}
        constants = (node.value for node in nodes if isinstance(node, ast.Constant) and id(node) not in docstrings)
        yield from (value for value in constants if isinstance(value, str))


def test_all_advice_on_reading_names_a_real_flag_and_a_real_control():
    flags = set()
    for command in COMMANDS.values():
        command.configure(parser := _Parser())
        flags |= set(parser._option_string_actions)
    controls = {text.removesuffix(" (optional)") for text in texts_in("dashboard/views")} | set(ROLES)
    advice = [
        text for text in (*texts_in("io"), *texts_in("building")) if re.search(r" option\b| --\w|hypviz score", text)
    ]
    assert len(advice) > 25
    for text in advice:
        in_terminal, on_page = for_terminal(text), for_open_dialog(text)
        assert " option" not in in_terminal
        assert set(re.findall(r"--[\w-]+", in_terminal)) <= flags
        assert not re.search(r" option|--|hypviz score", on_page)
        assert set() < set(re.findall("“(.+?)”", on_page)) <= controls


def test_a_users_own_words_are_not_reworded():
    note = "If “the header option” 1 is not “b” 1, set the two-mode option to keep them apart."
    assert for_terminal(note) == "If “the header option” 1 is not “b” 1, add --two-mode to keep them apart."
    assert for_page(note) == for_page(for_page(note))
    assert for_page(note).startswith("If “the header option” 1 is not “b” 1, set “Two modes” to yes to keep")
    assert for_page(note).endswith("under Open.")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["embed", "karate", "--swap-rounds", "-1"], "--swap-rounds must be a whole number of at least 0, not -1."),
        (["embed", "karate", "--T", "1.1000000000000003"], "--T must be a number above 0 and below 1, not 1.1."),
        (["embed", "karate", "--method", ""], ", not blank."),
        (["embed", "karate", "-q", "it's"], "--q must be a whole number, in digits alone, not “it's”;"),
        (["embed", "karate", "--style", "x"], "--style must be one of disk, map, not “x”;"),
        (["info", "lesmis", "--min-weight", "5,000"], "--min-weight must be a number, such as 5000, 0.5 or 2/3, not"),
        (["info", "lesmis", "--min-weight", "48400"], "A least weight of 48,400 leaves none"),
        (["sweep", "--values", ""], "--values must be a list of numbers for n, not an empty list."),
        (["embed", "karate", "--method", "tree", "--root", "x"], "no node called “x”; check --root."),
    ],
)
def test_the_command_line_names_its_flags_in_plain_words(arguments, message, capsys):
    assert main(arguments) == 2
    assert message in capsys.readouterr().err


def test_a_note_in_a_terminal_names_a_flag(written, capsys):
    path = written("old.csv", "source;target\nJosé;Zoë\nZoë;René\n".encode("cp1252"))
    assert main(["info", str(path)]) == 0
    assert "if names look wrong, set --encoding." in capsys.readouterr().out


def test_an_ambiguous_root_is_told_from_an_unknown_one():
    names = io.StringIO("id,label\na,Ann\nb,Bo\nc,Ann\nd,Di\ne,Ed\nf,Flo\n")
    network = hypviz.read(list(zip("abcde", "bcdef", strict=True)), names)
    with pytest.raises(hypviz.InputError, match=r"2 nodes are called “Ann”; .* the id of one: “a”, “c”"):
        hypviz.embed(network, "tree", root="Ann")
    with pytest.raises(hypviz.InputError, match="no node called “Al”"):
        hypviz.embed(network, "tree", root="Al")
    assert hypviz.embed(network, "tree", root="c").r.argmin() == 2


def test_numbers_and_values_are_written_as_people_write_them():
    values = [0.10000000000000002, np.float32(2.5), -0.0, 1e-5, 2e-9, 1e150, 10**400, np.nan, "", " a", [], (1, 2)]
    texts = ["0.1", "2.5", "0", "0.00001", "2e-9", "1e150", "1e400", "NaN", "blank", "“ a”", "an empty list"]
    assert list(map(described, values)) == [*texts, "a list of 2 items"]
    assert [number_text(x, 3) for x in (48_412.3, 999.7, 100, 0.012345)] == ["48,412", "1,000", "100", "0.0123"]
    assert number_text(48_400.0, grouped=False) == "48400"
