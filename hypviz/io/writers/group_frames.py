"""The tables of groups, flows and strengths that CSV files and workbooks hold.

Where there are weights, a column `weight_name` says what they are of.
"""

import pandas as pd

from hypviz.core.embedding import Embedding
from hypviz.core.network import distinct_ids
from hypviz.groups.atlas import names_of, partition_of
from hypviz.groups.partition import flow_matrix
from hypviz.plot.scene import Scene
from hypviz.plot.view import View
from hypviz.plot.weights import sent_and_received, weight_name


def group_frame(embedding: Embedding, view: View) -> pd.DataFrame:
    """Return `Atlas.groups` for the groups in the picture, with their weights and what they send and receive.

    As in `Atlas.flows`, negative weights keep their sign, and without weights `sent` and `received` count links.
    """
    atlas, level = Scene(embedding).shown_groups(embedding, view)
    network, table = embedding.network, atlas.groups(level)
    matrix = flow_matrix(network, partition_of(atlas, level)[1], by_weight=True, signed=True)
    if network.weights is not None:
        table = table.assign(weight_inside=matrix.inside, weight_outside=matrix.outside)
    if network.directed:
        table = table.assign(sent=matrix.sent, received=matrix.received)
    return _with_weight_name(table, embedding)


def flow_frame(embedding: Embedding, view: View) -> pd.DataFrame:
    """Return `Atlas.flows` for the groups in the picture, with their names."""
    atlas, level = Scene(embedding).shown_groups(embedding, view)
    flows, names = atlas.flows(level), pd.Series(names_of(atlas, level), partition_of(atlas, level)[0])
    flows = flows.assign(first_name=flows["first"].map(names), second_name=flows.second.map(names))
    return _with_weight_name(flows, embedding)


def strength_frame(embedding: Embedding) -> pd.DataFrame:
    """Return each embedded node's degree and strength and, in a directed network, what it sends and receives."""
    network = embedding.network
    table = pd.DataFrame({"node": distinct_ids(network.nodes), "label": network.labels, "degree": network.degree})
    if network.weights is not None:
        table["strength"] = network.strength
    if network.directed:
        table["sent"], table["received"] = sent_and_received(network)
    return _with_weight_name(table, embedding)


def _with_weight_name(table: pd.DataFrame, embedding: Embedding) -> pd.DataFrame:
    return table if embedding.network.weights is None else table.assign(weight_name=weight_name(embedding.source))
