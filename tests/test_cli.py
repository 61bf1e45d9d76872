import errno
import json
import re
import socket
import subprocess
import sys

import networkx as nx
import pytest

import hypviz
from hypviz.cli import main
from tests.plain import DATA


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*words):
        assert main([*map(str, words), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


def test_info_reports_what_was_read(run, written):
    facts = run("info", written("a.txt", "x a b\ny b a\nz c d\n"), "--columns", "2,3", "--directed")
    assert (facts["nodes"], facts["links"], facts["components"], facts["directed"]) == (4, 2, 2, True)


def test_embed_gives_the_librarys_layout_and_score_agrees(run, football):
    result = run("embed", "football", "--seed", 3, "--beta", "2/3", "--swap-rounds", 2, "-o", "a.csv", "-o", "a.hypviz")
    layout = hypviz.embed(football, beta=2 / 3, swap_rounds=2, seed=3)
    assert result["log_loss"] == layout.history.log_loss.iloc[-1]
    assert run("score", "a.hypviz") == result | {"outputs": []}
    scored = run("score", "football", "a.csv")
    assert (scored["greedy_routing"], scored["free_loss"]) == pytest.approx(
        (result["greedy_routing"], result["free_loss"])
    )


def test_embed_says_which_groups_and_levels_it_found(capsys, written):
    cliques = nx.relabel_nodes(nx.ring_of_cliques(4, 6), lambda node: f"n{node}")
    assert main(["embed", str(written("ring.csv", "".join(f"{a},{b}\n" for a, b in cliques.edges)))]) == 0
    printed = capsys.readouterr().out
    assert re.search(r"Groups: +4, largest first: “n\d+, n\d+, n\d+”, ", printed)
    assert re.search(r"Levels: +0 \(2 groups\), 1 \(4 groups\); this is --level 1", printed)


def test_generate_writes_a_network_with_its_truth(run):
    truth = run("generate", "epso", "-n", 200, "--m", 3, "--L", 1, "-o", "truth.graphml")
    assert run("score", "truth.graphml")["greedy_routing"] == pytest.approx(truth["greedy_routing"])
    run("embed", "truth.graphml", "-o", "found.csv")
    (compared,) = run("compare", "truth.graphml", "--truth", "truth.graphml", "--methods", "optimised")["table"]
    scored = run("score", "truth.graphml", "found.csv", "--truth", "truth.graphml")
    assert scored["c_score"] == pytest.approx(compared["c_score"], abs=1e-14)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["embed", "footbal"], "the examples are football"),
        (["embed", "football", "--T", "2"], "T must be"),
        (["embed", "football", "--q", "many"], "--q"),
        (["embed", "football", "-o", "out.doc"], ".csv"),
        (["embed", DATA / "inputs/no-header.csv", "-o", DATA / "inputs/no-header.csv"], "one of the input files"),
        (["info", DATA / "inputs/cut-short.graphml"], "line 3"),
        (["info", "no/such.csv"], "no such file"),
        (["score", "football"], "file of coordinates"),
        (["embd", "football"], "did you mean hypviz embed?"),
        (["embed", "football", "--rounds", "3"], "does not take --rounds; see hypviz embed --help"),
        (["compare", "football", "--methods", "ncmce", "anneal"], "join a list with commas"),
    ],
)
def test_bad_input_is_one_line_and_exit_2(capsys, words, message):
    assert main(list(map(str, words))) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line


def test_a_busy_port_is_explained():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        command = [sys.executable, "-m", "hypviz", "--no-browser", "--port", str(taken.getsockname()[1])]
        result = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert result.returncode == 2
    (line,) = result.stderr.splitlines()
    assert "is in use" in line


@pytest.mark.parametrize(("platform", "number"), [("linux", errno.EPIPE), ("win32", errno.EINVAL)])
def test_a_closed_pipe_ends_the_command_quietly_on_either_system(platform, number):
    script = f"""
import sys
from hypviz.cli import info, main
def run(_):
    sys.platform = {platform!r}
    raise OSError({number}, "closed")
info.run = run
sys.exit(main(["info", "karate"]))"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
