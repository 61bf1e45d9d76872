"""The bundled networks. The mammals are under WordNet's licence, in `data/mammals.notice.txt`.

The others are in the public domain, by way of graph-tool's collection.
"""

from importlib.resources import files
from typing import NamedTuple

import pandas as pd

from hypviz.core.network import Network, build_network
from hypviz.runtime.errors import one_of


class Example(NamedTuple):
    title: str
    about: str
    credit: str
    directed: bool = False
    root: str | None = None


EXAMPLES = {
    "football": Example(
        "Football",
        "American college teams, linked by the games of autumn 2000.",
        "Girvan and Newman, PNAS 99, 7821 (2002); “conference in 2000” is by Evans, J. Stat. Mech. P12037 (2010)",
    ),
    "karate": Example(
        "Karate club", "Friendships in a club that split in two.", "Zachary, J. Anthropol. Res. 33, 452 (1977)"
    ),
    "dolphins": Example(
        "Dolphins",
        "Bottlenose dolphins of Doubtful Sound, linked if often seen together.",
        "Lusseau et al., Behav. Ecol. Sociobiol. 54, 396 (2003)",
    ),
    "lesmis": Example(
        "Les Misérables",
        "Characters of the novel, linked if they appear together, and weighted by how often.",
        "Knuth, The Stanford GraphBase (1993)",
    ),
    "polbooks": Example(
        "Political books", "Books on US politics, linked if often bought together.", "Krebs; leanings by Newman"
    ),
    "serengeti-foodweb": Example(
        "Serengeti food web",
        "Plants and mammals, linked from the eaten to the eater.",
        "Baskerville et al., PLoS Comput. Biol. 7, e1002321 (2011)",
        directed=True,
    ),
    "celegansneural": Example(
        "C. elegans neurons",
        "The nervous system of a nematode.",
        "White et al. (1986); Watts and Strogatz, Nature 393, 440 (1998)",
        directed=True,
    ),
    "netscience": Example(
        "Network scientists",
        "Researchers, linked if they wrote a paper together.",
        "Newman, Phys. Rev. E 74, 036104 (2006)",
    ),
    "polblogs": Example(
        "Political blogs", "Hyperlinks between blogs on US politics in 2005.", "Adamic and Glance (2005)", directed=True
    ),
    "mammals": Example(
        "WordNet's mammals",
        "Kinds of mammal, each linked to the kind above it. Double-click one to bring it to the centre.",
        "WordNet 3.0, copyright 2006 by Princeton University",
        root="n01861778",
    ),
    "as-22july06": Example(
        "The Internet",
        "Autonomous systems and their peering on 22 July 2006.",
        "Newman, from the University of Oregon's Route Views",
    ),
}


def example(name: str) -> Network:
    """One of the bundled networks. Its `credit` says who made it.

    Parameters
    ----------
    name : str
        "football", "karate", "dolphins", "lesmis", "polbooks", "serengeti-foodweb", "celegansneural", "netscience",
        "polblogs", "mammals" or "as-22july06". Of these, "lesmis", "celegansneural" and "netscience" have weights.

    Returns
    -------
    Network
        The network, with every component.

    Raises
    ------
    InputError
        If there is no such example.

    Examples
    --------
    >>> example("football")
    <Network 'Football': 115 nodes, 613 links>
    """
    name = one_of("example", name.lower() if isinstance(name, str) else name, EXAMPLES)
    entry, nodes = EXAMPLES[name], _table(f"{name}.nodes.csv", object)
    links = _table(f"{name}.links.csv", float)
    return build_network(
        nodes.pop("node").tolist(),
        links[["source", "target"]],
        weights=links.get("weight"),
        directed=entry.directed,
        labels=nodes.pop("label") if "label" in nodes else None,
        attributes=nodes,
        name=entry.title,
        credit=entry.credit,
        root=entry.root,
    )


def _table(file_name: str, cell_type: type) -> pd.DataFrame:
    with files(__name__).joinpath("data", file_name).open("rb") as file:
        return pd.read_csv(file, dtype=cell_type, encoding="utf-8", keep_default_na=False)
