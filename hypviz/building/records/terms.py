"""What each node is about: the most telling keywords of its records, or else words and phrases of their titles."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.building.records.columns import column_for
from hypviz.building.records.lists import find_splitter
from hypviz.building.records.members import find_members
from hypviz.building.records.stop_words import STOP_WORDS
from hypviz.core.network import TERM_SEPARATOR
from hypviz.runtime.threads import checkpoint, spans
from hypviz.runtime.words import quoted

MOST_TERMS = 10  # of a node
_WORD_OR_SIGN = re.compile(r"</?\w+>|&\w+;|\w+(?:[-'’]\w+)*|\S")
_LEAST_TITLES = 2  # A word or phrase of one title says nothing of a topic.
_LEAST_COHESION = 0.25  # Two words are a phrase if the rarer of them is beside the other so often.
_LONGEST_PHRASE = 3  # words
_BLOCK = 5_000


def node_terms(table: pd.DataFrame, members: sparse.csr_array, notes: list[str]) -> list[str | None] | None:
    """Return each member's terms, joined, or None if the records have neither keywords nor titles."""
    keywords, title = column_for("keywords", table), column_for("title", table)
    cells: list[object] = [None] * len(table) if keywords is None else table[keywords].tolist()
    found = find_members(cells, find_splitter(cells, None, of_people=False), False, [])
    texts, matrix, sources = found.names, found.matrix, [quoted(keywords)] * bool(found.names)
    bare = np.flatnonzero(np.diff(matrix.indptr) == 0)
    if title is not None and len(bare):
        titles = [text if isinstance(text, str) else "" for text in table[title].iloc[bare].tolist()]
        texts, in_titles = _with_title_terms(texts, titles, bare, len(table))
        matrix.resize(in_titles.shape)
        matrix = matrix + in_titles
        sources += [f"the words of {quoted(title)}"] * bool(in_titles.nnz)
    if not sources:
        return None
    notes.append(f"Took each node's terms from {', or else from '.join(sources)}.")
    return _best_terms(members.T.tocsr(), matrix, [text.replace(";", ",") for text in texts])


def _with_title_terms(
    keywords: list[str], titles: list[str], rows: np.ndarray, records: int
) -> tuple[list[str], sparse.csr_array]:
    """Return the keywords followed by the titles' new terms, and which record has which of the titles' terms."""
    lists = title_terms(titles)
    code_of = {text.casefold(): code for code, text in enumerate(keywords)}
    texts = list(keywords)
    for term in dict.fromkeys(term for terms in lists for term in terms):
        if code_of.setdefault(term, len(texts)) == len(texts):
            texts.append(term)
    codes = np.array([code_of[term] for terms in lists for term in terms], np.int64)
    record = np.repeat(rows, list(map(len, lists)))
    return texts, sparse.csr_array((np.ones(len(codes), np.float32), (record, codes)), (records, len(texts)))


def title_terms(titles: Sequence[str]) -> list[list[str]]:
    """Return each title's words and phrases, in lower case, without stop words and those of no other title."""
    runs: list[list[list[str]]] = []
    for start, stop in spans(len(titles), _BLOCK):
        checkpoint()
        runs += [list(_runs_of_words(title)) for title in titles[start:stop]]
    words = Counter(word for title in runs for run in title for word in run)
    pairs = Counter(pair for title in runs for run in title for pair in pairwise(run))
    bound = {
        (first, second)
        for (first, second), count in pairs.items()
        if count >= max(_LEAST_TITLES, _LEAST_COHESION * min(words[first], words[second]))
    }
    checkpoint()
    lists = [list(dict.fromkeys(term for run in title for term in _phrases(run, bound))) for title in runs]
    counts = Counter(term for terms in lists for term in terms)
    return [[term for term in terms if counts[term] >= _LEAST_TITLES] for terms in lists]


def _runs_of_words(title: str) -> Iterator[list[str]]:
    """Yield the stretches of a title between its stop words, numbers and punctuation."""
    run: list[str] = []
    for word in _WORD_OR_SIGN.findall(title.casefold()):
        if len(word) > 1 and word not in STOP_WORDS and (word[0].isalpha() or word[-1].isalpha()):
            run.append(word)
        elif run:
            yield run
            run = []
    if run:
        yield run


def _phrases(run: list[str], bound: set[tuple[str, str]]) -> Iterator[str]:
    """Cut a run of words between those that do not usually stand together."""
    start = 0
    for stop in range(1, len(run) + 1):
        if stop == len(run) or (run[stop - 1], run[stop]) not in bound:
            if stop - start <= _LONGEST_PHRASE:
                yield " ".join(run[start:stop])
            else:
                yield from map(" ".join, pairwise(run[start:stop]))
            start = stop


def _best_terms(records_of: sparse.csr_array, terms_of: sparse.csr_array, texts: list[str]) -> list[str | None]:
    """Rank a node's terms by their number of its records, times a weight that favours neither rare nor common ones.

    TF-IDF would favour the rarest, which no two nodes of a group share.
    """
    frequency = np.maximum(terms_of.sum(axis=0), 1)
    weight = np.log1p(frequency) * np.log1p(terms_of.shape[0] / frequency)
    words = np.array(texts, object)
    best: list[str | None] = []
    for start, stop in spans(records_of.shape[0], _BLOCK):
        checkpoint()
        counts = (records_of[start:stop] @ terms_of).tocoo()
        order = np.lexsort((counts.col, -counts.data * weight[counts.col], counts.row))
        ranked, bounds = words[counts.col[order]].tolist(), np.searchsorted(counts.row[order], range(stop - start + 1))
        best += [TERM_SEPARATOR.join(ranked[a : min(b, a + MOST_TERMS)]) or None for a, b in pairwise(bounds.tolist())]
    return best
