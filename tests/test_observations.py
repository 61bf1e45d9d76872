"""Networks from tables of observations, against SciPy's distances and tables whose answer is known."""

import gzip
import io
import zipfile

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.spatial.distance import cdist

import hypviz
from hypviz import from_observations
from hypviz.building.observations import attributes, text
from hypviz.building.observations.nearest import nearest_rows
from hypviz.building.observations.network import observations_network
from hypviz.building.observations.offer import observations_offer
from hypviz.core.network import descriptors_of
from hypviz.groups.agreement import adjusted_mutual_information
from hypviz.io.source import Source
from hypviz.runtime.threads import supervised
from tests.test_reading import fuzz


def normal(rows, columns, seed=0):
    return np.random.default_rng(seed).normal(size=(rows, columns))


def links(network):
    return set(map(frozenset, network.edges.tolist()))


def plain_links(values, count=15, metric="euclidean"):
    distances = cdist(values, values, metric) + np.diag(np.full(len(values), np.inf))
    return {frozenset((i, j)) for i, row in enumerate(np.argsort(distances)[:, :count].tolist()) for j in row}


def assert_nearest(network, distances, count):
    """With ties: a row is linked to all that are nearer than its last neighbour, and no link is longer than need be."""
    distances = distances + np.diag(np.full(len(distances), np.inf))
    last, linked = np.sort(distances)[:, count - 1], np.zeros(distances.shape, bool)
    linked[tuple(network.edges.T)] = linked[tuple(network.edges.T[::-1])] = True
    assert linked[distances < last[:, None] - 1e-9].all()
    assert ((linked & (distances <= last[:, None] + 1e-9)).sum(axis=1) >= count).all()
    assert (distances <= np.maximum.outer(last, last) + 1e-9)[linked].all()


def said(network, words):
    return any(words in note for note in network.notes)


def file(data, name="table.csv"):
    opened = io.BytesIO(data.encode() if isinstance(data, str) else data)
    opened.name = name
    return opened


def saved(write):
    write(buffer := io.BytesIO())
    return buffer.getvalue()


VALUES = normal(60, 4).round(4)
TABLE = pd.DataFrame(VALUES, columns=list("abcd"))
NAMED = TABLE.set_axis([f"cell-{i}" for i in range(60)]).assign(tissue=["skin", "gut", "lung"] * 20)
LINKS = plain_links(VALUES)


@pytest.mark.parametrize("metric", ["euclidean", "cosine", "correlation", "manhattan"])
def test_links_are_those_of_plain_distances(metric):
    values = normal(1301, 7) + 1
    network = from_observations(values, metric=metric, neighbours=6)
    assert links(network) == plain_links(values, 6, metric.replace("manhattan", "cityblock"))
    assert network.nodes == tuple(range(1301)) and network.weights is None and not network.directed


@pytest.mark.parametrize("metric", ["euclidean", "cityblock"])
@pytest.mark.parametrize("scale", [1e-300, 1, 1e300])
def test_neighbours_are_exact_where_single_precision_cannot_tell_them_apart(metric, scale):
    values = normal(300, 5) + np.repeat([[0], [1e7], [-1e7]], 100, axis=0)
    network = from_observations(values * scale, metric=metric.replace("cityblock", "manhattan"), standardise=False)
    assert links(network) == plain_links(values, metric=metric)


@pytest.mark.parametrize("seed", range(12))
def test_neighbours_among_copies_and_ties(seed):
    random = np.random.default_rng(seed)
    points = random.integers(random.integers(1, 5), size=(random.integers(20, 200), random.integers(1, 5))).astype(
        float
    )
    count = int(random.integers(1, 19))
    rows, distances = nearest_rows(points, count, False, lambda share: None)
    plain = cdist(points, points) + np.diag(np.full(len(points), np.inf))
    assert np.allclose(distances, np.sort(plain)[:, :count])
    assert np.allclose(distances, np.take_along_axis(plain, rows, 1))
    assert all(len(set(row)) == count for row in rows.tolist())


def test_ties_make_no_hubs():
    network = from_observations(np.vstack([np.zeros((2000, 3)), normal(200, 3)]))
    assert network.degree.max() < 60 and said(network, "2,000 rows are each at no distance")
    assert from_observations(np.eye(400)).degree.max() < 60  # Every two rows are equally far apart.


def test_threads_change_nothing(monkeypatch):
    values, found = normal(2500, 4).round(), []
    for threads in "13":
        monkeypatch.setenv("HYPVIZ_THREADS", threads)
        found.append(from_observations(values).edges)
    assert np.array_equal(*found)


def test_progress_rises_to_one_and_the_work_can_be_stopped():
    shares, values = [], normal(5000, 3)
    observations_network(values, progress=shares.append)
    assert shares == sorted(shares) and (shares[0], shares[-1]) == (0, 1) and len(set(shares)) > 5

    def stop_in_the_search():
        if shares and shares[-1] > 0.2:
            raise KeyboardInterrupt

    shares.clear()
    with supervised(stop_in_the_search), pytest.raises(KeyboardInterrupt):
        observations_network(values, progress=shares.append)
    assert shares[-1] < 0.6


@pytest.mark.parametrize("units", [(1, 1, 1, 500), (1, 500, 500, 500)])
def test_columns_in_mixed_units_are_standardised(units):
    values = VALUES * units
    standard = (values - values.mean(axis=0)) / values.std(axis=0)
    assert links(network := from_observations(values)) == plain_links(standard) and said(network, "Standardised")
    assert links(from_observations(values, standardise=False)) == plain_links(values)
    assert links(from_observations(VALUES, standardise=True)) == plain_links(standard)


def test_pixels_and_principal_components_are_not_standardised():
    pixels = normal(200, 10) * [0.01, *[1] * 9]
    left, sizes, _ = np.linalg.svd((wide := normal(200, 8) * 2.5 ** np.arange(8)) - wide.mean(axis=0), False)
    for values in (pixels, left * sizes, (left * sizes)[:, ::3]):
        assert links(network := from_observations(values)) == plain_links(values) and said(
            network, "Did not standardise"
        )


def test_gaps_infinities_and_columns_that_say_nothing():
    table = TABLE.assign(same=7.0, nothing=np.nan)
    table.loc[3, "a"], table.loc[4, "b"], table.loc[59, list("abcd")] = np.nan, np.inf, np.nan
    known = table[list("abcd")].replace(np.inf, np.nan)[:59]
    network = from_observations(table)
    assert links(network) == plain_links(known.fillna(known.mean())) and len(network) == 60
    for words in ("1 infinite value", "2 missing values", "1 row with no measurements", "“same”", "“nothing”"):
        assert said(network, words)
    assert network.attributes.a.isna()[3] and network.attributes.b.isna()[4]


@pytest.mark.parametrize(("metric", "flat"), [("cosine", 0), ("correlation", 3)])
def test_a_row_with_no_direction_is_left_unlinked(metric, flat):
    values = np.column_stack([VALUES, np.full(60, flat)])  # A constant column counts here.
    network = from_observations(np.vstack([values, np.full(5, flat)]), metric=metric)
    assert links(network) == plain_links(values, metric=metric) and said(network, "Left 1 row")


def test_fewer_rows_than_neighbours():
    network = from_observations(VALUES[:10])
    assert links(network) == plain_links(VALUES[:10], 3) and said(network, "so each has 3")


@pytest.mark.parametrize(
    "title", ["target", "Label", "class", "cluster", "seurat_clusters", "leiden_0.5", "y", "plate_id"]
)
def test_classes_coded_as_numbers_are_attributes(title):
    network = from_observations(TABLE.assign(**{title: [0, 50, 100] * 20}))
    assert links(network) == LINKS and said(network, f"Did not measure “{title}”")
    assert list(network.attributes) == [title, *"abcd"] and descriptors_of(network).measurements == tuple("abcd")


def test_genes_and_coordinates_are_not_taken_for_ids_or_classes():
    counts = pd.DataFrame(
        np.random.default_rng(0).poisson(3, (60, 6)), columns=["ID2", "NO", "x", "y", "n_species", "LAT"]
    )
    assert descriptors_of(from_observations(counts)).measurements == tuple(counts)


def test_an_untitled_class_is_pointed_out():
    assert said(from_observations(np.column_stack([VALUES, [0, 1, 2] * 20])), "Measured “column 5”, though")


@pytest.mark.parametrize(
    ("title", "ids"),
    [
        ("id", range(500, 440, -1)),
        ("PatientID", range(0, 6000, 100)),
        ("Unnamed: 0", range(60)),
        ("X", range(1, 121, 2)),
    ],
)
def test_ids_name_the_rows_and_are_not_measured(title, ids):
    network = from_observations(pd.concat([pd.Series(ids, name=title), TABLE], axis=1))
    assert links(network) == LINKS and network.nodes == tuple(ids) and list(network.attributes) == list("abcd")


def test_names():
    names = ["Ann", "Ann", "Ann (2)", None, "NA", "007", *(f"n{i}" for i in range(54))]
    network = from_observations(file(TABLE.assign(name=names).to_csv(index=False)))
    assert network.nodes[:6] == ("Ann", "Ann (3)", "Ann (2)", "row 4", "NA", "007") and said(network, "share a name")
    assert network.labels[:2] == ("Ann", "Ann")
    both = from_observations(TABLE.assign(name=names, id=range(100, 160)))
    assert (both.nodes[0], both.labels[0], both.labels[3]) == (100, "Ann", "103")


def test_an_index_of_dates_or_of_several_levels():
    assert from_observations(TABLE.set_axis(pd.date_range("2020-01-01", periods=60))).nodes[1] == "2020-01-02"
    network = from_observations(
        TABLE.set_axis(pd.MultiIndex.from_product([["x", "y"], range(30)], names=["site", None]))
    )
    assert (network.nodes[1], network.labels[1], network.attributes.site[59]) == (("x", 1), "x, 1", "y")


@pytest.mark.parametrize("columns", [["b", "c", "d"], [2, 3, 4], "B, c,4", "b:d", ["2:3", "d"], TABLE.columns[1:]])
def test_choosing_columns(columns):
    network = from_observations(NAMED, columns)
    assert links(network) == plain_links(VALUES[:, 1:]) and list(network.attributes) == ["a", "tissue", *"bcd"]


def votes():
    codes = np.random.default_rng(0).integers(3, size=(80, 12))
    table = pd.DataFrame(np.array(["yes", "No", "abstain"])[codes]).add_prefix("bill ")
    return codes, table.assign(member=[f"m{i}" for i in range(80)], side=["left", "right"] * 40, age=range(99, 19, -1))


@pytest.mark.parametrize("metric", ["euclidean", "hamming", "manhattan", "cosine"])
def test_votes_in_words_are_compared_as_same_or_different(metric):
    codes, table = votes()
    network = from_observations(file(table.replace({"bill 0": {"yes": "YES"}}).to_csv(index=False)), metric=metric)
    assert_nearest(network, cdist(codes, codes, "hamming"), 15)
    assert network.nodes[0] == "m0" and list(network.attributes)[:2] == ["side", "age"]


def test_groups_of_voters_are_named_for_their_votes():
    is_yes = np.random.default_rng(0).random((60, 8)) < 0.5
    is_yes[:, :5] = np.repeat([[True], [False]], 30, axis=0)
    network = from_observations(pd.DataFrame(np.where(is_yes, "yes", "no"), columns=list("abcdefgh")))
    assert sorted(name[:5] for name in hypviz.map_network(network).atlas().groups().name) == ["a: no", "a: ye"]


def test_hamming_compares_numbers_as_codes():
    codes = votes()[0]
    assert_nearest(from_observations(codes, metric="hamming"), cdist(codes, codes, "hamming"), 15)
    assert_nearest(from_observations(codes > 0), cdist(codes > 0, codes > 0, "hamming"), 15)


def test_answers_on_a_scale_keep_their_order():
    codes = np.random.default_rng(0).integers(5, size=(80, 6))
    words = np.array(["Strongly disagree", "Disagree", "Neither agree nor disagree", "Agree", "Strongly agree"])
    ordered = pd.DataFrame(np.array(list("edcba"))[codes]).astype(pd.CategoricalDtype(list("edcba"), ordered=True))
    for table in (pd.DataFrame(words[codes]), ordered):
        assert_nearest(from_observations(table), cdist(codes, codes), 15)


def test_a_column_of_embeddings():
    table = pd.DataFrame(
        {"text": [f"sentence {i}" for i in range(60)], "stars": [1.5, 5] * 30, "vector": VALUES.tolist()}
    )
    for source in (table, file(table.to_csv()), file(saved(table.to_parquet))):
        network = from_observations(source)
        assert links(network) == LINKS and network.labels[1] == "sentence 1" and "stars" in network.attributes
    assert links(from_observations(table, "vector")) == LINKS


def test_a_wide_table_keeps_its_smoothest_columns(monkeypatch):
    monkeypatch.setattr(attributes, "_MOST_KEPT", 10)
    values = normal(200, 60)
    values[:100, 5::6] += 3
    assert list(from_observations(values).attributes) == [f"column {k}" for k in range(6, 61, 6)]


def test_the_map_finds_planted_groups_and_a_workspace_keeps_the_network(tmp_path):
    planted = np.repeat(range(4), 40)
    network = from_observations(pd.DataFrame(normal(160, 4) + 5 * np.eye(4)[planted], columns=list("abcd")))
    layout = hypviz.map_network(network)
    assert adjusted_mutual_information(planted, np.asarray(layout.atlas().membership())) > 0.9
    layout.save(tmp_path / "map.hypviz")
    again = hypviz.load(tmp_path / "map.hypviz").source
    assert again.nodes == network.nodes and again.attributes.equals(network.attributes)


def test_a_cloud_is_not_cut_into_as_many_patches_as_a_fitted_resolution_would_give():
    network = from_observations(normal(800, 4))
    unmarked = hypviz.read(network.edges)
    assert len(hypviz.map_network(network).atlas().groups()) < 0.7 * len(hypviz.map_network(unmarked).atlas().groups())


def zipped(**files):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, data in files.items():
            archive.writestr(f"{name}.csv", data)
    return buffer.getvalue()


CSV = NAMED.to_csv()
HEADER, BODY = CSV.split("\n", 1)
NAMED_FILES = {
    "plain.csv": CSV,
    "packed.csv.gz": gzip.compress(CSV.encode()),
    "archive.zip": zipped(small="a,b\n1,2\n", large=CSV),
    "german.csv": NAMED.to_csv(sep=";", decimal=","),
    "ragged.csv": NAMED.to_csv(sep=";", decimal=",").replace("gut\n", "gut;\n", 3),
    "utf16.txt": NAMED.to_csv(sep="\t").encode("utf-16"),
    "from-r.txt": NAMED.to_csv(sep=" ", quoting=2, index_label=False),
    "titled.csv": f"Cells of 2024\n\n{CSV}Total,1,2,3,4,\nSource: the lab\n",
    "units.csv": f"{HEADER}\n,mm,mm,g,g,\n{BODY}",
    "joined.csv": NAMED[:30].to_csv() + NAMED[30:].to_csv(),
    "typeset.csv": NAMED.to_csv(float_format="%.4f %%").replace(",-", ",−"),
    "accounts.csv": NAMED.to_csv(float_format=lambda x: f"(${-x})" if x < 0 else f"${x}").replace("$1", "$１"),
    "ruled.csv": f"{HEADER}\n,-,-,-,-\n{BODY}",
    "book.xlsx": saved(NAMED.to_excel),
    "table.parquet": saved(NAMED.to_parquet),
}
BARE_FILES = {
    "array.npy": saved(lambda out: np.save(out, VALUES.astype(">f8"))),
    "array.npz": saved(lambda out: np.savez(out, x=VALUES)),
    "savetxt.txt": saved(lambda out: np.savetxt(out, VALUES)),
    "commented.csv": saved(lambda out: np.savetxt(out, VALUES, delimiter=",", header="a,b,c,d")),
    "numbered.csv": pd.DataFrame(VALUES).to_csv(index=False),
    "indexed.csv": pd.DataFrame(VALUES).to_csv(),
    "years.csv": pd.DataFrame(VALUES, columns=range(1990, 2010, 5)).to_csv(index=False),
    "headless.data": NAMED.to_csv(header=False, index=False),
    "headless.csv": NAMED.to_csv(header=False),
}


@pytest.mark.parametrize("name", [*NAMED_FILES, *BARE_FILES])
def test_files(name):
    network = from_observations(file((NAMED_FILES | BARE_FILES)[name], name))
    assert len(network) == 60 and links(network) == LINKS
    if name in NAMED_FILES:
        assert network.nodes == tuple(NAMED.index) and network.attributes.tissue.tolist() == NAMED.tissue.tolist()
        assert np.array_equal(network.attributes[list("abcd")], VALUES)


def test_lists_and_sparse_and_masked_arrays():
    for source in (
        VALUES.tolist(),
        sparse.csr_array(VALUES),
        np.ma.array(VALUES),
        TABLE.convert_dtypes(),
        TABLE.astype(str),
    ):
        assert links(from_observations(source)) == LINKS
    assert said(from_observations(np.ma.masked_greater(VALUES, VALUES.max() - 1e-9)), "1 missing value")


def test_one_column_below_a_header_with_a_blank_corner():
    network = from_observations(file(TABLE[["a"]].to_csv()))
    assert list(network.attributes) == ["a"] and len(network) == 60


def test_leading_zeros_make_codes_only_of_whole_numbers():
    data = TABLE.assign(postcode=["01234", "90210"] * 30).to_csv().replace(f",{VALUES[5, 1]},", ",01,")
    table = from_observations(file(data)).attributes
    assert (table.postcode[0], table.b[5]) == ("01234", 1)


def test_a_word_among_numbers_is_missing():
    network = from_observations(file(CSV.replace(f",{VALUES[5, 1]},", ",n.d.,")))
    assert said(network, "took 1 word as missing: “n.d.”") and network.attributes.b.isna().sum() == 1


@pytest.mark.parametrize(
    ("last", "is_regular"),
    [
        ("", True),
        (" z ,NA,,inf,1e3,\n\n,,,,,\n'=x,1,2\n", True),
        ('"z, y",1,2,3,4,"two\nlines"\n', True),
        ("z,1,n.d.,3,4,gut\n", False),
        ("# The end\nz,1,2,3,4,gut\n", False),
        ("Total,1,2,3,4,\n", False),
        ("Source: the lab\n", False),
        (CSV, False),
    ],
    ids=range(8),
)
def test_a_large_file_is_read_as_a_small_one_is(monkeypatch, last, is_regular):
    data = f"A title\n{CSV}{last}"
    small, split = from_observations(file(data)), []
    monkeypatch.setattr(text, "RULE_ROWS", 30)
    monkeypatch.setattr(text, "_CHUNK_CELLS", 60)
    monkeypatch.setattr(text, "table_frame", lambda *given, whole=text.table_frame: split.append(1) or whole(*given))
    large = from_observations(file(data))
    assert (large.nodes, large.notes, links(large)) == (small.nodes, small.notes, links(small))
    assert large.attributes.equals(small.attributes) and bool(split) != is_regular


@pytest.mark.parametrize(
    ("source", "options", "words"),
    [
        (VALUES, {"metric": "near"}, "metric must be one of euclidean"),
        (VALUES, {"neighbours": 0}, "neighbours must be a whole number"),
        (VALUES, {"standardise": "yes"}, "standardise must be True"),
        (VALUES, {"columns": []}, "columns must be a list"),
        (TABLE, {"columns": ["a", "e"]}, "no column “e” to measure; choose from “a”"),
        (VALUES, {"columns": [0]}, "no column “0”"),
        (VALUES[:, :2], {"metric": "correlation"}, "needs 3 columns"),
        (normal(200, 2), {"metric": "hamming"}, "too many different values"),
        (VALUES[:2], {}, "it has 2 rows"),
        (VALUES[0], {}, "it has 1 dimension"),
        (VALUES * 1j, {}, "neither real numbers nor text"),
        ([[1, 2], [3]], {}, "not all of one length"),
        (np.ones((9, 3)), {}, "do not differ"),
        (NAMED[[]], {}, "no column seems to hold measurements"),
        ({"a": [1, 2, 3]}, {}, "a DataFrame or an array, not dict"),
        (b"1,2\n" * 30 + b"3,4,5\n" * 2, {}, "line 31: this row has more cells"),
        (None, {}, "Expected a path"),
        (b"", {}, "the file is empty"),
        (b"a,b\n", {}, "it has 0 rows"),
        (b"graph [ node [ id 1 ] ]", {}, "cannot be read from this format"),
        (f"{CSV}z,1,2,3,4,gut,5\n".encode(), {}, "line 62: this row has more cells"),
        (saved(lambda out: np.save(out, VALUES.astype(object))), {}, "pickled"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_refused(source, options, words):
    with pytest.raises(hypviz.InputError, match=words):
        from_observations(file(source) if isinstance(source, bytes) else source, **options)


@pytest.mark.parametrize(("limit", "most"), [("NODES", 59), ("LINKS", len(LINKS) - 1), ("BYTES", 1000)])
def test_limits_hold(monkeypatch, limit, most):
    monkeypatch.setenv(f"HYPVIZ_MAX_{limit}", str(most))
    for source in (VALUES, TABLE, sparse.csr_array(VALUES), *(file(data, name) for name, data in NAMED_FILES.items())):
        with pytest.raises(hypviz.InputError, match=f"HYPVIZ_MAX_{limit}"):
            from_observations(source)


def test_the_offer():
    assert observations_offer(Source("a.csv", CSV.encode())) == (tuple("abcd"), ("tissue",), False)
    assert observations_offer(votes()[1]).are_answers
    # Only the top is looked at.
    assert observations_offer(Source("a.csv", (CSV + BODY * 30 + '"never closed').encode())).measured == tuple("abcd")
    pairs = "from,to,weight\n" + "".join(f"n{i},n{i * 7 % 50},{i % 4}\n" for i in range(50))
    for data in (b"", b"\x89HDF", b"graph [ ]", pairs.encode(), NAMED[:5].to_csv().encode()):
        assert observations_offer(Source("a.csv", data)) is None


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_damaged_files_are_read_or_refused():
    samples = NAMED_FILES | BARE_FILES | {"votes.csv": votes()[1][:20].to_csv()}
    as_bytes = {name: data.encode() if isinstance(data, str) else data for name, data in samples.items()}
    refused = sum(fuzz(from_observations, name, data, 15) for name, data in as_bytes.items())
    assert 30 < refused < 250
