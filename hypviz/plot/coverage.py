"""What part of a user's data a picture and its scores cover, as sentences for its caption."""

import re

from hypviz.core.embedding import Embedding, is_packed
from hypviz.core.network import Network, components
from hypviz.runtime.words import counted

# How every filter words its note. Notes are all that a workspace keeps of a filter.
_FILTER_NOTE = re.compile(r"\b[kK]ept (the )?[\d,]+ of [\d,]+ (node|link|row)")


def filter_notes(network: Network) -> list[str]:
    """Return the notes that say what a filter kept."""
    return [note for note in network.notes if _FILTER_NOTE.search(note)]


def coverage_sentences(embedding: Embedding) -> list[str]:
    """Say what was filtered out, which nodes were left out, and whose the scores are. A whole network needs none."""
    source, shown = embedding.source, embedding.network
    sentences = filter_notes(source)
    if len(shown) < len(source):
        is_largest = len(shown) == len(components(source)[0])
        part = "the largest component is" if is_largest else "a part is"
        sentences.append(f"Only {part} shown and scored: {len(shown):,} of {counted(len(source), 'node')}.")
    if is_packed(embedding):
        count, largest = len(components(shown)), len(components(shown)[0])
        sentences.append(f"The scores are those of the largest of {count:,} components, with {largest:,} nodes.")
    return sentences
