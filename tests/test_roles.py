"""The role of each column of a table of links: as it was guessed, and as a person gives it."""

import io
import zipfile

import pytest

from hypviz import InputError
from hypviz.io.options import ReadOptions
from hypviz.io.reading import read_with_roles
from hypviz.io.source import Source
from tests.plain import named_links
from tests.test_reading import workbook

CALLS = """date,sender,receiver,count,sender_team,receiver_team,cost
2024-01-05,ann,bob,3,red,red,7
2024-01-06,ann,cy,1,red,blue,8
2024-01-07,cy,dee,2,blue,blue,9
"""
GUESSED = ("time", "from", "to", "weight", "about from", "about to", "ignore")


def read(data, roles=None):
    return read_with_roles(Source("t", data.encode() if isinstance(data, str) else data), ReadOptions(roles=roles))


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        (CALLS, GUESSED),
        ("a b 2\nb c 3\nc d 4", ("from", "to", "weight")),
        ("i,j,linked\na,b,yes\na,c,no\nb,c,yes", ("from", "to", "weight")),
        ("id,parent,role\nann,,head\nbob,ann,clerk\ncy,ann,deputy", ("from", "to", "about from")),
        (",0,1,2\n0,5,6,4\n1,5,7,5\n2,6,7,1\n3,7,8,2", ("ignore", "from", "to", "weight")),
    ],
)
def test_the_guessed_roles_give_the_same_network_again(text, roles):
    guessed, taken = read(text)
    given, again = read(text, roles)
    assert taken == again == roles
    assert named_links(given) == named_links(guessed)
    assert given.strength.tolist() == guessed.strength.tolist()
    assert given.attributes.equals(guessed.attributes)


def test_roles_replace_every_guess():
    network, _ = read(CALLS, ("ignore", "to", "from", "ignore", "about to", "ignore", "weight"))
    assert sorted(network.weights) == [7, 8, 9]
    teams = dict(zip(network.nodes, network.attributes["sender_team"].fillna(""), strict=True))
    assert teams == {"ann": "red", "cy": "blue", "bob": "", "dee": ""}
    bare, _ = read(CALLS, ("ignore", "from", "to"))
    assert bare.weights is None and bare.attributes.columns.empty


def test_roles_are_found_in_a_zip_and_a_workbook_and_only_in_a_table_of_links():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("calls.csv", CALLS)
    book = workbook(calls=[row.split(",") for row in CALLS.splitlines()])
    assert read(packed.getvalue())[1] == read(book)[1] == GUESSED
    for other in (",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0", "graph { a -- b }", "source,a,a,c\ntarget,b,c,d"):
        assert read(other)[1] == ()


@pytest.mark.parametrize(
    ("roles", "said"),
    [
        (("from", "ignore"), "no column is “to”"),
        (("from", "to", "weight", "weight"), "Only one column can be “weight”"),
        (("from", "to", "size"), "must be one of from, to"),
        (("from", "to", *["ignore"] * 6, "time"), "there is no column “9”"),
    ],
)
def test_a_slip_in_the_roles_is_named(roles, said):
    with pytest.raises(InputError, match=said):
        read(CALLS, roles)
