import json
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import hypviz
from hypviz.cli import main
from hypviz.experiments import runner, summaries
from hypviz.experiments.text import comparison_rows
from hypviz.methods.ncmce import ncmce_angles
from hypviz.scores.agreement import c_score
from tests.plain import DATA
from tests.waiting import wait_until


def scores(result):
    return result.table.drop(columns="seconds")


@pytest.fixture(scope="module")
def karate():
    return hypviz.example("karate")


@pytest.fixture(scope="module")
def forty(karate):
    return hypviz.trials(karate, 40, seed=5)


def test_a_comparison_is_aligned_and_gives_no_epso_loss_to_other_models(football, layout):
    result = hypviz.compare(football, ["ncmce", "optimised", "mercator"])
    table = result.table.set_index("variant")
    assert table.log_loss.isna().tolist() == [False, False, True]
    assert comparison_rows(result)[3][:2] == ["Mercator", "–"]
    assert table.loc["optimised", list(layout.scores())].to_dict() == layout.scores()
    first, second, _ = (one.theta for one in result.layouts.values())
    assert c_score(second, layout.theta) == 1
    assert abs(np.angle(np.exp(1j * (second - first)).sum())) < 1e-9


def test_a_comparison_with_the_truth_has_c_scores():
    truth = hypviz.generate(n=300)
    result = hypviz.compare(truth, ["optimised"])
    assert result.table.c_score[0] == c_score(hypviz.embed(truth.network).theta, truth.theta) > 0.8
    assert np.cos(result.layouts["optimised"].theta - truth.theta).mean() > 0.7


def test_the_three_choices_of_m_and_of_degree(football):
    assert hypviz.compare(football, over="m").table.m.tolist() == pytest.approx([10.9, 613 / 115, 7], abs=0.1)
    layouts = hypviz.compare(hypviz.example("serengeti-foodweb"), ["ncmce"], over="degree").layouts
    assert [one.settings.degree for one in layouts.values()] == ["total", "in", "out"]
    with pytest.raises(hypviz.InputError, match="directed"):
        hypviz.compare(football, over="degree")


def test_every_start_of_the_fit_descends_to_one_place(football, layout):
    for _, steps in hypviz.fit_trajectories(football, starts=4).table.groupby("start"):
        assert steps.log_loss.is_monotonic_decreasing
        assert steps[["m", "T"]].iloc[-1].tolist() == pytest.approx([layout.params.m, layout.params.T], rel=0.01)


def test_trials_hold_one_fit_and_their_best_is_that_seeds_layout(karate, forty):
    fit = hypviz.embed(karate, "ncmce", seed=5).params
    best = forty.table.loc[forty.table.greedy_routing.idxmax()]
    expected = hypviz.embed(karate, m=fit.m, beta=fit.beta, T=fit.T, seed=best.seed)
    assert expected.history.log_loss.iloc[-1] == best.log_loss
    assert np.array_equal(forty.best("greedy_routing").theta, expected.theta)
    assert forty.best().history.log_loss.iloc[-1] == forty.table.log_loss.min()


def test_varying_only_the_degree_ties_keeps_the_tree(football):
    paper, ours = (hypviz.trials(football, 15, vary=vary, method="ncmce") for vary in ("degree", "all"))
    assert 0 < paper.table.log_loss.std() < 1 < 10 < ours.table.log_loss.std()
    assert np.array_equal(paper.best().theta, ncmce_angles(football, 0))


def test_intervals_are_students(forty):
    last, values = forty.convergence().iloc[-1], forty.table.log_loss
    low, high = stats.t.interval(0.95, 39, values.mean(), stats.sem(values))
    assert (last.log_loss - last.log_loss_ci, last.log_loss + last.log_loss_ci) == pytest.approx((low, high))


def test_the_forecast_recovers_its_own_curve_and_that_is_the_expected_maximum():
    g = summaries.expected_extreme
    fit = summaries.forecast(np.r_[200, 100 - 7 * g(np.arange(2, 51))], -1, 950)
    assert fit == pytest.approx((100, 7, 1, 100 - 7 * g(50), -7 * (g(1000) - g(50))))
    assert g(1000) == pytest.approx(np.random.default_rng(0).normal(size=(2000, 1000)).max(axis=1).mean(), rel=0.02)


def test_results_do_not_depend_on_the_workers(karate, forty, monkeypatch):
    with ThreadPoolExecutor(3) as pool:
        pd.testing.assert_frame_equal(scores(hypviz.trials(karate, 40, seed=5, executor=pool)), scores(forty))
    monkeypatch.setattr(runner, "_WORTH_PROCESSES", 0)
    pd.testing.assert_frame_equal(scores(hypviz.trials(karate, 40, seed=5)), scores(forty))


def test_all_threads_share_one_pool_of_processes_which_is_replaced_if_one_dies(monkeypatch):
    def pids(run=lambda _: (time.sleep(0.05), os.getpid())[1]):
        return {pid for batch in runner.run_tasks(runner.Work(run, list(range(8)), 1), None) for pid in batch}

    monkeypatch.setattr(runner, "core_count", lambda: 2)
    with pytest.raises(hypviz.InputError, match="worker process died"):
        pids(os._exit)
    with ThreadPoolExecutor(3) as visitors:
        used = set().union(*visitors.map(lambda _: pids(), range(3)))
    assert len(used) <= 2 and os.getpid() not in used


def test_a_best_layout_that_cannot_be_remade_exactly_says_so(karate, tmp_path):
    journal = tmp_path / "runs.jsonl"
    assert hypviz.trials(karate, 1, journal=journal).best().notes == hypviz.embed(karate).notes
    plan, run = map(json.loads, journal.read_bytes().splitlines())
    run["losses"][-1] = 12.5
    journal.write_text(f"{json.dumps(plan)}\n{json.dumps(run)}\n", "utf-8")
    with pytest.warns(UserWarning, match="this remake differs"):
        assert "Trial 0 scored 12.5" in hypviz.trials(karate, 1, journal=journal).best().notes[-1]


def test_a_stopped_run_resumes_from_its_journal_even_with_a_torn_line(karate, forty, tmp_path):
    journal = tmp_path / "runs.jsonl"
    first = hypviz.trials(karate, 40, seed=5, journal=journal, progress=lambda so_far: len(so_far) >= 6)
    assert 6 <= len(first) < 40
    journal.write_bytes(journal.read_bytes() + b'{"task": 39, "los')
    resumed = hypviz.trials(karate, 40, seed=5, journal=journal)
    pd.testing.assert_frame_equal(scores(resumed), scores(forty))
    assert set(first.table.seconds) < set(resumed.table.seconds)
    before = journal.read_bytes()
    with pytest.raises(hypviz.InputError, match="another q"):
        hypviz.trials(karate, 40, seed=5, q=3, journal=journal)
    assert journal.read_bytes() == before


def test_a_file_that_is_no_journal_is_left_alone(karate, written):
    path = written("notes.txt", "my notes")
    with pytest.raises(hypviz.InputError, match="not from a journal"):
        hypviz.trials(karate, 3, journal=path)
    assert path.read_bytes() == b"my notes"


@pytest.mark.parametrize(
    "damage", [(b'"losses"', b'"loses"'), (b"false", b'"no"'), (b'"routings": [', b'"routings": [1, ')]
)
def test_a_damaged_line_of_a_journal_is_named(karate, written, damage):
    journal = written("runs.jsonl", (DATA / "version-1.trials.jsonl").read_bytes().replace(*damage))
    with pytest.raises(hypviz.InputError, match=r"line 2: .*remove that line"):
        hypviz.trials(karate, 3, journal=journal)


def test_figures_show_themselves_in_a_notebook(forty):
    best = forty.best()
    for shown in (forty.plot(), best, best.plot().figure):
        assert shown._repr_png_().startswith(b"\x89PNG")


def test_version_1_journals_still_resume(karate, written):
    """These files must never be made again: they stand for those that users have."""
    for name, study in (
        ("version-1.trials.jsonl", lambda journal: hypviz.trials(karate, 3, journal=journal)),
        ("version-1.sweep.jsonl", lambda journal: hypviz.sweep("n", [30], ["optimised"], networks=2, journal=journal)),
    ):
        data = (DATA / name).read_bytes()
        runs = [json.loads(line) for line in data.splitlines()[1:]]
        stored = [one["seconds"] for run in runs for one in run.get("trials", [run])]
        assert sorted(study(written(name, data)).table.seconds) == sorted(stored)


def test_a_killed_command_loses_no_finished_run(tmp_path):
    journal = tmp_path / "out.runs.jsonl"
    command = [sys.executable, "-m", "hypviz", "trials", "karate", "-o", "out.csv", "-n"]
    with subprocess.Popen([*command, "300"], cwd=tmp_path, env=os.environ | {"HYPVIZ_THREADS": "1"}) as process:
        wait_until(lambda: journal.exists() and journal.read_bytes().count(b"\n") > 5)
        process.kill()
    finished = [json.loads(line)["seconds"] for line in journal.read_bytes().split(b"\n")[1:-1]]
    subprocess.run([*command, "300"], cwd=tmp_path, check=True)
    table = pd.read_csv(tmp_path / "out.csv", converters={"seconds": float})
    assert table.trial.tolist() == list(range(300))
    assert set(finished) <= set(table.seconds)


@pytest.mark.filterwarnings("ignore")
def test_a_dask_cluster_gives_the_same_though_a_worker_dies_and_says_so_if_it_restarts(karate, forty, tmp_path):
    from distributed import Client, LocalCluster

    def kill_one(_):
        if not killed:
            killed.append(next(iter(client.run(os.getpid).values())))
            os.kill(killed[0], signal.SIGTERM)

    def restart_once(so_far):
        if not restarted:
            restarted.append(len(so_far))
            client.restart(wait_for_workers=False)

    killed, restarted = [], []
    cluster = LocalCluster(
        2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    )
    with cluster, Client(cluster) as client:
        result = hypviz.trials(karate, 40, seed=5, executor=client.get_executor(pure=False), progress=kill_one)
        assert killed[0] not in client.run(os.getpid, on_error="ignore").values()
        words = ["trials", "karate", "-n", "4", "--seed", "5", "--scheduler", cluster.scheduler_address]
        assert main([*words, "-o", str(tmp_path / "out.csv")]) == 0
        journal, executor = tmp_path / "restarted.jsonl", client.get_executor(pure=False)
        with pytest.raises(hypviz.InputError, match=r"cluster restarted.*finished runs are kept"):
            hypviz.trials(karate, 4000, seed=5, executor=executor, journal=journal, progress=restart_once)
    assert len(journal.read_bytes().splitlines()) > restarted[0] > 0
    pd.testing.assert_frame_equal(scores(result), scores(forty))
    assert pd.read_csv(tmp_path / "out.csv").log_loss.tolist() == pytest.approx(forty.table.log_loss[:4])


def test_a_sweep_is_tidy_and_its_summaries_follow_from_its_runs(tmp_path):
    result = hypviz.sweep("T", [0.1, 0.7], ["optimised", "mercator"], networks=4, trials=3, n=80, m=3, q=4)
    table = result.table
    assert len(table) == len(table.drop_duplicates(["T", "network", "method", "trial"])) == 48
    assert (table.log_loss.isna() == (table.method == "mercator")).all()
    rows = table.query("T == 0.7 and method == 'optimised'")
    layout = hypviz.embed(hypviz.generate(n=80, m=3, T=0.7, seed=2).network, q=4, seed=2)
    assert rows.query("network == 2").log_loss.iloc[0] == pytest.approx(layout.history.log_loss.iloc[-1])
    by_network, summary = rows.groupby("network").log_loss, result.summary().iloc[-1]
    assert summary.log_loss_ci == pytest.approx(stats.t.ppf(0.975, 3) * stats.sem(by_network.mean()))
    assert result.best_of().iloc[-1].loss_gain == pytest.approx((1 - by_network.min() / by_network.first()).mean())
    assert result.gains().query("method == 'optimised' and T == 0.7").loss_gain.is_monotonic_increasing
    result.save(tmp_path / "sweep.svg")
    assert "gain in GR from the best of n" in (tmp_path / "sweep.svg").read_text(encoding="utf-8")


def test_a_description_sets_the_predicted_exponent_beside_the_fitted_one():
    row = hypviz.describe(hypviz.generate(n=50_000, beta=1)).table.iloc[0]
    assert (row.nodes, row.smallest_degree, row.predicted_exponent) == (50_000, 2, 2)
    assert row.degree_exponent == pytest.approx(2, abs=0.2)


@pytest.mark.parametrize(
    "words",
    [
        ["compare", "karate", "--methods", "ncmce,mercator"],
        ["compare", "karate", "--over", "start"],
        ["trials", "karate", "-n", "2", "--best", "best.gexf"],
        ["trials", "karate", "-n", "5", "--method", "mercator"],
        [
            "sweep",
            "epso",
            "--values",
            "30,40",
            "--networks",
            "2",
            "--methods",
            "optimised",
            "--L",
            "1",
            "--no-fit",
            "--q",
            "3",
        ],
        ["info", "karate"],
    ],
)
def test_each_study_runs_from_the_command_line(words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main([*words, "-o", "out.csv", "-o", "out.svg"]) == 0
    assert "Wrote out.svg" in capsys.readouterr().out
    assert len(pd.read_csv("out.csv")) > 0
    assert main([*words, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)


def test_a_sweep_does_not_pass_over_a_lone_method():
    with pytest.raises(hypviz.InputError, match=r"methods=\['anneal'\]"):
        hypviz.sweep("n", [30], method="anneal")
