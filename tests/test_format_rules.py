"""Rules of single formats, and ways of laying a table out, that are easily got wrong."""

import io

import pytest

import hypviz


def test_newick_takes_an_unquoted_underscore_for_a_blank(written):
    tree = written("a.nwk", "((Homo_sapiens,'Pan_x'),Mus_musculus);")
    network = hypviz.read(tree, io.StringIO("name,legs\nHomo sapiens,2\nMus_musculus,4\n"))
    assert network.labels[2:] == ("Homo sapiens", "Pan_x", "Mus musculus")
    assert network.attributes.legs[[2, 4]].tolist() == [2, 4]


def test_newick_keeps_support_beside_names_and_reads_tags(written):
    text = "[&R] ((a[&&NHX:S=cat:D=N],b[&rate=1.5,range={1,2}])95:1,(c,d[seen twice]):0.5[100])root;"
    network = hypviz.read(written("a.nwk", text))
    attributes = network.attributes
    assert (network.labels[:2], attributes.support.dropna().to_dict()) == (("root", "clade 1"), {1: 95, 4: 100})
    assert (attributes.S[2], attributes.rate[3], attributes["range"][3]) == ("cat", 1.5, "{1,2}")
    assert "Ignored 1 comment in square brackets." in network.notes


def test_a_branch_of_no_length_is_a_branch_and_nexus_is_named(written):
    network = hypviz.read(written("a.nwk", "((a:0,b:2):3,c:4);"), weight="branch_length")
    assert network.weights.tolist() == [3, 2, 2, 4]
    with pytest.raises(hypviz.InputError, match="NEXUS"):
        hypviz.read(written("a.tre", "#NEXUS\nbegin trees;\n tree one = ((a,b),c);\nend;"))
