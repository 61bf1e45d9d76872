"""Tables from accounts: amounts of money, words for a missing value, and totals in other languages."""

import pytest

import hypviz
from tests.test_table_shapes import read

PAIRS = ["a;b", "b;c", "c;d", "d;a", "a;c"]


def table(cells, name="Umsatz"):
    return "|".join([f"source;target;{name}", *(f"{pair};{cell}" for pair, cell in zip(PAIRS, cells, strict=True))])


def warnings_of(network):
    return " ".join(note for note in network.notes if note.startswith("Check this"))


@pytest.mark.parametrize("form", ["{} €", "{}\xa0€", "{}\u202fEUR", "${}", "£ {}", "¥{}", "CHF {}", "{}USD", "R$ {}"])
@pytest.mark.parametrize(("name", "weight"), [("Umsatz", None), ("Umsatz", "Umsatz"), ("amount", None)])
def test_amounts_in_one_currency_are_numbers(form, name, weight):
    network = read(table(map(form.format, ["468,84", "1.738,70", "5", "12,5", "7"]), name), weight=weight)
    assert sorted(network.weights) == [5, 7, 12.5, 468.84, 1738.7]


def test_a_minus_stands_on_either_side_of_the_currency():
    assert sorted(read(table(["-$5", "$-6", "$1,200.50", "$3", "$4"])).weights) == [-6, -5, 3, 4, 1200.5]


@pytest.mark.parametrize("weight", [None, "Umsatz"])
def test_mixed_currencies_are_refused(weight):
    with pytest.raises(hypviz.InputError, match=r"line 4.*mix currencies, “€”, “\$”"):
        read(table(["2 €", "3 €", "$4", "5 €", "6 €"]), weight=weight)


def test_money_beside_a_quantity_is_a_second_possible_weight():
    network = read(table(["7;2,50 €", "3;1.300,00 €", "9;k.A.", "4;5,10 €", "8;6,00 €"], "Menge;Umsatz"))
    assert "“Menge”" in warnings_of(network)
    assert "“Umsatz”" in warnings_of(network)


@pytest.mark.parametrize("word", ["k.A.", "n.d.", "нет данных"])
@pytest.mark.parametrize("weight", [None, "Umsatz"])
def test_one_short_text_among_numbers_is_missing(word, weight):
    network, plain = (read(table(["2,5", "1.300,00", gap, "5", "6"]), weight=weight) for gap in (word, "n/a"))
    assert network.weights.tolist() == plain.weights.tolist()
    assert f"“{word}”" in warnings_of(network)


@pytest.mark.parametrize(
    "cells", ["2 3 1O5 5 6", "2 k.A. 1O5 5 6", "2 low high 5 6", "2 low low low 6", "2€ 1O5€ 4€ 5€ 6€"]
)
def test_other_texts_among_chosen_weights_are_refused(cells):
    with pytest.raises(hypviz.InputError, match="is not a number like the others"):
        read(table(cells.split()), weight="Umsatz")


@pytest.mark.parametrize("word", ["Summe", "Gesamt", "Totaal", "Suma", "Somme", "Razem", "Итого", "ΣΎΝΟΛΟ"])
def test_a_row_of_totals_is_skipped_in_other_languages(word):
    assert sorted(read(f"{table('23546')}|{word};;20").labels) == list("abcd")


def test_a_place_that_is_called_like_a_total_stays():
    assert "Somme" in read(";Oise;Aisne;Nord;Somme|Oise;0;2;3;4|Aisne;2;0;5;1|Nord;3;5;0;7|Somme;4;1;7;0").labels
    assert "Somme" in read(f"{table('23546')}|Somme;a;20").labels
