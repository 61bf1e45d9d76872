"""Writing a network as each shape of table that people have. Each function gives the rows, as lists of cells."""

import random

import networkx as nx

SYLLABLES = ["an", "be", "ci", "do", "el", "fa", "gu", "hi", "jo", "ka", "lu", "mé", "no", "pi", "ra", "su"]
NAMINGS = {
    "from 0": lambda chance, size: list(map(str, range(size))),
    "from 1": lambda chance, size: list(map(str, range(1, size + 1))),
    "sparse": lambda chance, size: list(map(str, chance.sample(range(100, 90_000), size))),
    "coded": lambda chance, size: [f"P{number:03}" for number in range(size)],
    "words": lambda chance, size: [
        "".join(SYLLABLES[number >> shift & 15] for shift in (0, 4, 8)) for number in chance.sample(range(4096), size)
    ],
}
SHAPES = {}


def shape(network="graph"):
    def register(function):
        SHAPES[function.__name__] = network, function
        return function

    return register


def random_network(kind, seed, size=None):
    """With text for keys, and a weight on each link. A tree's links lead from parent to child."""
    chance = random.Random(seed)
    size = size or chance.choice([12, 20, 35, 80, 200])
    if kind == "tree":
        graph = nx.DiGraph((chance.randrange(child), child) for child in range(1, size))
    elif kind == "two-mode":
        pairs = [
            (row, size + column) for row in range(size) for column in chance.sample(range(6), chance.randint(1, 3))
        ]
        graph = nx.DiGraph(pairs)
    elif chance.random() < 0.5:
        graph = nx.barabasi_albert_graph(size, chance.choice([2, 3]), seed=seed)
    else:
        graph = nx.connected_watts_strogatz_graph(size, 4, 0.5, seed=seed)
    names = chance.choice(list(NAMINGS.values()))(chance, max(graph) + 1)
    names[size:] = [f"club {name}" for name in names[size:]]
    graph = nx.relabel_nodes(graph, dict(enumerate(names)))
    most = chance.choice([3, 9, 60, 5000])
    for *_, data in graph.edges(data=True):
        data["weight"] = chance.randint(1, most) / (8 if most > 100 else 1)
    return graph


def links(graph, chance):
    rows = [[a, b, f"{weight:g}"] for a, b, weight in graph.edges(data="weight")]
    if chance.random() < 0.5:
        rows = [[*chance.sample(row[:2], 2), row[2]] for row in chance.sample(rows, len(rows))]
    return rows


def times(chance, count):
    form = chance.choice(["2021-03-{:02}", "16000{:02}000", "{:02}:30", "0.{:02}5", "312{:02}0", "20{:02}"])
    return [form.format(day) for day in sorted(chance.choices(range(1, 24), k=count))]


@shape()
def weighted(graph, chance):
    header = chance.choice(
        [["Source", "Target", "Weight"], ["gene_a", "gene_b", "score"], ["caller", "called", "calls"]]
    )
    return [header] * chance.randint(0, 1) + links(graph, chance)


@shape()
def time_first(graph, chance):
    rows = links(graph, chance)
    header = [["when", "who", "whom"], ["timestamp", "p1", "p2"]][chance.randint(0, 1)]
    is_headed = chance.random() < 0.5 and (header[0] != "when" or rows[0][0].isdigit())
    return [header] * is_headed + [[time, *row[:2]] for time, row in zip(times(chance, len(rows)), rows, strict=True)]


@shape()
def id_first(graph, chance):
    form, header = chance.choice(["{}", "e{}", "7000{}"]), [["id", "u", "v"]] * chance.randint(0, 1)
    return header + [[form.format(number), *row[:2]] for number, row in enumerate(links(graph, chance), 1)]


@shape()
def any_columns(graph, chance):
    order = chance.sample(range(6), 6)
    rows = [[*row, "2020-01-02", chance.choice(["road", "rail"]), "1999"] for row in links(graph, chance)]
    return [[row[k] for k in order] for row in [["Town A", "Town B", "count", "date", "kind", "year"], *rows]]


@shape()
def ends_with_their_groups(graph, chance):
    group = {node: chance.choice(["3A", "3B", "4A", "4B"]) for node in graph}
    return [[a, b, group[a], group[b]] for a, b, _ in links(graph, chance)]


@shape()
def spans_of_time(graph, chance):
    header = chance.choice([["author1", "author2", "from", "to"], ["Source", "Target", "Start", "End"]])
    years = (sorted(map(str, chance.sample(range(1990, 2020), 2))) for _ in graph.edges)
    return [header] + [[*row[:2], *span] for row, span in zip(links(graph, chance), years, strict=True)]


@shape()
def triples(graph, chance):
    header = chance.choice([[], [["subject", "predicate", "object"]], [["head", "relation", "tail"]]])
    return header + [[a, chance.choice(["is_a", "knows", "partOf"]), b] for a, b, _ in links(graph, chance)]


@shape()
def linked_or_not(graph, chance):
    nodes, (no, yes) = list(graph), chance.choice(["01", ("FALSE", "TRUE"), ("no", "yes")])
    pairs = [[a, b, yes if graph.has_edge(a, b) else no] for k, a in enumerate(nodes) for b in nodes[:k]]
    return [["node_i", "node_j", chance.choice(["edge", "is_linked", "met"])], *pairs]


@shape()
def neighbours(graph, chance):
    if chance.random() < 0.5:
        return [line.split() for line in nx.generate_adjlist(graph)]
    return [[node, *graph[node]] for node in graph]


@shape()
def nominations(graph, chance):
    most, filler = max(dict(graph.degree).values()), chance.choice(["", "NA"])
    ego, alter = chance.choice([("ego", "alter{}"), ("Name", "Friend {}"), ("id", "nom_{}")])
    rows = [[node, *graph[node], *[filler] * (most - graph.degree[node])] for node in graph]
    return [[ego, *map(alter.format, range(1, most + 1))], *rows]


@shape()
def lists_in_cells(graph, chance):
    joined = chance.choice([str, "|".join, "; ".join, ", ".join])
    return [chance.choice([["source", "target"], ["person", "friends"]])] + [[n, joined(list(graph[n]))] for n in graph]


@shape("tree")
def parent_pointers(tree, chance):
    nobody, parent = chance.choice(["", "NA", "-1"]), chance.choice(["parent", "parent_id", "Manager", "Reports to"])
    rows = [[node, f"Unit {node}", next(tree.predecessors(node), nobody)] for node in tree]
    return [["id", "title", parent], *rows]


@shape("tree")
def blank_ends(tree, chance):
    return [[node, next(tree.predecessors(node), "")] for node in tree]


@shape("tree")
def weighted_tree(tree, chance):
    return [[a, b, f"{weight:g}"] for a, b, weight in tree.edges(data="weight")]


@shape("two-mode")
def counts_or_ticks(graph, chance):
    rows, columns = ([node for node in graph if bool(graph.out_degree[node]) == side] for side in (True, False))
    tick, gap = chance.choice([("x", ""), ("1", "0"), ("yes", "no"), (None, "0"), (None, "")])

    def cell(row, column):
        return tick or f"{graph[row][column]['weight']:g}" if graph.has_edge(row, column) else gap

    corner = chance.choice(["", "person", "id"])
    return [[corner, *columns]] + [[row, *(cell(row, column) for column in columns)] for row in rows]


@shape("two-mode")
def memberships(graph, chance):
    return [[a, b, f"{weight:g}"] for a, b, weight in graph.edges(data="weight")]


@shape()
def two_long_rows(graph, chance):
    return list(map(list, zip(*links(graph, chance), strict=True)))[: chance.randint(2, 3)]


@shape()
def row_names_of_r(graph, chance):
    numbers = sorted(chance.sample(range(1, 2 * len(graph.edges)), len(graph.edges)))
    return [["from", "to"]] + [[str(k), *row[:2]] for k, row in zip(numbers, links(graph, chance), strict=True)]


@shape()
def header_behind_a_hash(graph, chance):
    rows = [[str(9001 + 7 * k), a, b, "Two-hybrid"] for k, (a, b, _) in enumerate(links(graph, chance))]
    return [["#Interaction ID", "Interactor A", "Interactor B", "System"], *rows]


@shape()
def two_header_rows(graph, chance):
    header = [["Who", "", "Measures", ""], ["Vertex 1", "Vertex 2", "Weight", "Label"]]
    return header + [[*row, "note"] for row in links(graph, chance)]


@shape()
def ids_as_floats(graph, chance):
    return [["source", "target"]] + [[a, f"{b}.0" if b.isdigit() else b] for a, b, _ in links(graph, chance)]


@shape()
def matrix(graph, chance):
    def cell(a, b):
        return f"{graph[a][b]['weight']:g}" if graph.has_edge(a, b) else "0"

    nodes = list(graph)
    top = nodes if chance.random() < 0.5 else [f"V{number}" for number in range(1, len(nodes) + 1)]
    return [["", *top]] + [[a, *(cell(a, b) for b in nodes)] for a in nodes]
