"""Laying one group out by itself, and finding it again after the groups around it have changed."""

from hypviz.core.network import Network
from hypviz.dashboard.state.document import Document, Edits
from hypviz.dashboard.state.library import Library
from hypviz.groups.carrying import restricted_to
from hypviz.runtime.words import quoted

_SAME_GROUP = 0.5  # Jaccard's index of two sets of members, above which they are one group.
_MOST_UNEDITED = 8  # Of the groups that were entered and not edited, so many keep their layouts.


def entered_document(parent: Document, group: Network, library: Library) -> Document:
    """The document for a group of `parent`, with any edits that were made when it was last entered.

    A group is known by its members, since each run numbers and names the groups afresh.
    """
    members = set(group.nodes)

    def overlap(child: Document) -> float:
        shared = len(members.intersection(child.network.nodes))
        return shared / (len(members) + len(child.network) - shared)

    # A group that was only looked at must not hide the edits of one that is nearly the same.
    alike = [child for child in parent.children if overlap(child) > _SAME_GROUP]
    edited = [child for child in alike if child.id in library.loaded]
    earlier = max(reversed(edited or alike), key=overlap, default=None)
    if earlier is not None and members.issuperset(earlier.network.nodes):
        if _differ(earlier.network, group):
            earlier.change_network(group)
            library.retitle(earlier)
        return earlier
    document = Document(group)
    _add_child(parent, document, library)
    if earlier is None or earlier.edits == Edits():
        return document
    # The earlier document stays as it is, because it may have edits of the members that have left.
    atlas = earlier.edits.atlas and restricted_to(earlier.edits.atlas, group)
    document.edits = earlier.edits._replace(atlas=atlas)
    source = quoted(library.titles[earlier.id])
    document.remark = f"This group has most of the members of {source}, so it starts with a copy of those edits."
    library.add(document)
    return document


def _differ(earlier: Network, now: Network) -> bool:
    return (earlier.nodes, earlier.name) != (now.nodes, now.name) or list(earlier.attributes) != list(now.attributes)


def _add_child(parent: Document, child: Document, library: Library) -> None:
    unedited = [one for one in parent.children if one.id not in library.loaded]
    parent.children = [one for one in parent.children if one not in unedited[:-_MOST_UNEDITED]]
    parent.adopt(child)
