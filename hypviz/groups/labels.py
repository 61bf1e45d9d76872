"""Which labels are real names, and which only tell nodes apart."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, filterfalse

import numpy as np
import pandas as pd

from hypviz.core.network import Network, descriptors_of
from hypviz.runtime.arrays import Flags, Ints

_STAND_IN = re.compile(r"(root|(clade|leaf) \d+)′*")  # What the Newick reader calls a node that has no name.
_BARCODE = re.compile(r"[ACGTN]{10}|\d{6}|(?=[a-f-]*\d)[0-9a-f-]{16}")  # Bases, an accession number, or a hash.
_DIGITS = re.compile(r"\d+")
_SAMPLE = 1000  # labels
_MOSTLY = 0.5
_NEARLY_ALL_DISTINCT = 0.8
_LONGEST_USUAL_NAME = 40  # characters. A column of longer texts holds descriptions.


def unnamed_nodes(network: Network, labels: Sequence[str]) -> Flags:
    """Flag those of these labels that only stand in for a name, as a phylogeny's "clade 3" and a cell's barcode do."""
    if descriptors_of(network).measurements:
        return np.array(list(map(is_barcode, labels)), bool)
    if "leaf" not in network.attributes:
        return np.zeros(len(labels), bool)
    return np.array([_STAND_IN.fullmatch(label) is not None for label in labels])


def is_number(text: str) -> bool:
    """Tell whether a text is a plain decimal number."""
    return text.lstrip("-").replace(".", "", 1).isdigit()


def is_barcode(label: str) -> bool:
    """Tell whether a label is a long code that no reader would recognise, such as a cell's barcode or a DOI."""
    return " " not in label and _BARCODE.search(label) is not None


def are_ids(texts: Sequence[str]) -> bool:
    """Tell whether most of these texts are numbers, barcodes, or one word with a serial number."""
    sample, serial = _sample(texts), _serial_pattern(texts)
    return sum(_is_id(text, serial) for text in sample) > _MOSTLY * len(sample)


def _sample(texts: Sequence[str]) -> Sequence[str]:
    return texts[:: len(texts) // _SAMPLE + 1]


def _serial_pattern(texts: Sequence[str]) -> re.Pattern[str]:
    """Return a pattern for what most of the texts are but for their digits, such as cell_1, cell_2 and so on."""
    forms = Counter(_DIGITS.sub("0", text) for text in _sample(texts))
    usual = next((form for form, count in forms.most_common(1) if count > _MOSTLY * forms.total()), "")
    return re.compile(re.escape(usual).replace("0", _DIGITS.pattern))


def _is_id(text: str, serial: re.Pattern[str]) -> bool:
    return not text.strip() or is_number(text) or is_barcode(text) or serial.fullmatch(text) is not None


class Labels:
    """The texts by which to mention nodes: their labels or, if those are ids, a column of real names."""

    def __init__(self, network: Network) -> None:
        terms = descriptors_of(network).terms
        columns = (column for title, column in network.attributes.items() if title != terms)
        others = (column.astype("string").fillna("").tolist() for column in columns if _may_be_names(column))
        names = next((texts for texts in chain([network.labels], others) if not are_ids(texts)), None)
        self.texts: Sequence[str] = names or network.labels
        self.are_ids, self._serial = names is None, _serial_pattern(self.texts)
        self.stand_ins = unnamed_nodes(network, self.texts)

    def real_names(self, nodes: Ints) -> Iterator[str]:
        """Yield the texts of those of these nodes that have real names."""
        texts = map(self.texts.__getitem__, nodes[~self.stand_ins[nodes]].tolist())
        unlike_the_rest = filterfalse(self._serial.fullmatch, texts)  # The quickest test comes first.
        return (text for text in unlike_the_rest if not _is_id(text, self._serial))


def _may_be_names(column: pd.Series) -> bool:
    """Tell whether a column holds short texts, of which nearly every node has its own."""
    if not pd.api.types.is_string_dtype(column.dtype) or column.nunique() < _NEARLY_ALL_DISTINCT * len(column):
        return False
    return bool(column.head(_SAMPLE).astype("string").str.len().fillna(0).median() <= _LONGEST_USUAL_NAME)
