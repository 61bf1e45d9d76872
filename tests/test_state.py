"""The dashboard's state, driven with no browser and with a clock of the tests' own."""

import itertools
import random
import threading
import time

import numpy as np
import pytest

import hypviz
from hypviz.api import mapping
from hypviz.core.settings import Settings
from hypviz.dashboard.forms.upload import Upload
from hypviz.dashboard.state import playback
from hypviz.dashboard.state import run as run_module
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.jobs import Jobs
from hypviz.dashboard.state.links import Link, read_link, write_link
from hypviz.dashboard.state.opening import Opening
from hypviz.dashboard.state.turns import Turns
from hypviz.dashboard.state.visit import Visit
from hypviz.experiments.runner import Work, run_tasks
from hypviz.methods.registry import METHODS
from hypviz.methods.run import snapshots
from hypviz.plot.view import View
from hypviz.runtime.threads import checkpoint
from tests.waiting import wait_until


class Visitor:
    def __init__(self):
        self.explore, self.now, self.seen = Explore(Jobs()), 1.0, []
        self.playback = self.explore.playback
        self.playback.param.watch(lambda event: self.seen.append((self.now, event.new)), "current")

    def tick(self):
        self.now += 0.0625
        self.explore.jobs.deliver()
        self.explore.tick(self.now)

    def until(self, condition):
        wait_until(condition, self.tick)

    def settle(self):
        self.until(lambda: not self.explore.running)
        return self.playback.current


@pytest.fixture
def visitor():
    visitor = Visitor()
    yield visitor
    visitor.explore.jobs.close()


def test_every_round_is_shown_at_a_pace_to_follow(visitor, layout):
    visitor.explore.open_example("football")
    assert np.array_equal(visitor.settle().theta, layout.theta)
    times, frames = zip(*visitor.seen, strict=True)
    assert [len(frame.history) for frame in frames] == list(range(1, 10))
    assert np.diff(times).min() >= 0.4
    assert (visitor.explore.status, visitor.explore.progress) == ("Finished after round 8", 1)


def test_only_football_and_links_start_as_in_the_paper_and_a_visitors_own_network_ends_on_the_map(visitor):
    explore = visitor.explore
    for open_one, expected in (
        (lambda: explore.open_example("karate"), ("communities", "disk")),
        (lambda: explore.open_example("football"), ("ncmce", "disk")),
        (lambda: explore.open_example("dolphins", read_link({}).settings), ("ncmce", "disk")),
        (lambda: explore.open_network(hypviz.example("lesmis")), ("communities", "map")),
    ):
        open_one()
        assert (visitor.settle().settings.start, explore.view.style) == expected


def test_the_quick_starts_single_round_does_not_pass_to_another_start(visitor, monkeypatch):
    monkeypatch.setattr(mapping, "_QUICK_ABOVE", 50)
    explore = visitor.explore
    for action, expected in (
        (lambda: explore.open_example("dolphins"), ("quick", 1, 0)),
        (lambda: explore.change(start="ncmce"), ("ncmce", 5, 3)),
        (lambda: explore.change(swap_rounds=2), ("ncmce", 2, 3)),
        (lambda: explore.open_example("lesmis"), ("quick", 1, 0)),
        (lambda: explore.open_example("karate"), ("communities", 2, 3)),
        (lambda: explore.change(start="quick"), ("quick", 1, 0)),
    ):
        action()
        assert (explore.settings.start, explore.settings.swap_rounds, explore.settings.settle_rounds) == expected


def test_stop_keeps_the_round_on_show(visitor):
    visitor.explore.open_example("football")
    visitor.until(lambda: len(visitor.seen) == 4)
    visitor.explore.stop()
    assert len(visitor.settle().history) == 4
    assert visitor.explore.status == "Stopped at round 3 of 8 · swapping"


def test_a_new_network_cancels_the_old_and_none_of_its_frames_is_shown(visitor):
    visitor.explore.open_example("polblogs")
    visitor.explore.open_example("karate")
    visitor.settle()
    assert {frame.network.name for _, frame in visitor.seen} == {"Karate club"}


def test_a_dragged_slider_skips_to_the_end(visitor):
    visitor.explore.open_example("football")
    visitor.settle()
    visitor.seen.clear()
    visitor.explore.dragging = True
    visitor.explore.change(T=0.3)
    visitor.settle()
    assert [(frame.params.T, len(frame.history)) for _, frame in visitor.seen] == [(0.3, 9)]


def test_a_slider_whose_release_is_not_reported_is_followed_all_the_same(visitor, monkeypatch):
    visitor.explore.open_example("karate")
    visitor.settle()
    monkeypatch.setattr(Explore, "seconds", 1)
    visitor.explore.dragging = True
    for q in range(7, 12):
        visitor.explore.change(q=q)
        for _ in range(8):
            visitor.tick()
        assert visitor.explore.dragging and not visitor.explore.running
    visitor.until(lambda: visitor.explore.running)
    assert (visitor.settle().settings.q, visitor.explore.dragging) == (11, False)


def test_a_slow_run_waits_to_be_asked_and_the_picture_is_marked(visitor, monkeypatch):
    visitor.explore.open_example("karate")
    before = visitor.settle()
    monkeypatch.setattr(Explore, "seconds", 600)
    visitor.explore.change(seed=5)
    assert visitor.settle() is before
    assert (
        visitor.explore.notice == "This is the result for earlier settings. Press Run; it will take about 10 minutes."
    )
    visitor.explore.change(seed=0)
    visitor.tick()
    assert visitor.explore.notice == ""


def test_an_error_is_shown_and_the_last_good_result_stays(visitor, monkeypatch):
    visitor.explore.open_example("karate")
    before = visitor.settle()
    monkeypatch.setattr(run_module, "snapshots", lambda *_: 1 / 0)
    visitor.explore.change(q=3)
    assert visitor.settle() is before
    assert "ZeroDivisionError" in visitor.explore.error
    assert visitor.explore.is_stale


def test_the_replay_history_is_bounded_and_keeps_its_ends(visitor, monkeypatch):
    monkeypatch.setattr(playback, "_MOST_KEPT_POSITIONS", 34 * 6)
    visitor.explore.open_example("karate", Settings(swap_rounds=27))
    visitor.settle()
    kept = [len(frame.history) - 1 for frame in visitor.playback.frames]
    assert (len(kept), kept[0], kept[-1]) == (6, 0, 30)


@pytest.mark.parametrize("seed", range(3))
def test_hammering_ends_in_a_picture_that_agrees_with_the_controls(visitor, seed):
    explore, chance, opening = visitor.explore, random.Random(seed), Opening(visitor.explore)
    explore.open_example("karate")
    actions = [
        lambda: explore.open_example(chance.choice(["karate", "dolphins", "celegansneural"])),
        lambda: explore.change(method=chance.choice(list(METHODS)), effort=0.25),
        lambda: explore.change(T=chance.choice([None, 0.2, 0.7]), q=chance.randint(1, 9)),
        lambda: setattr(explore, "dragging", not explore.dragging),
        lambda: (opening.receive("links", "broken.gml", b"graph [ node"), opening.accept()),
        lambda: visitor.playback.seek(chance.randint(0, 12)),
        lambda: visitor.playback.play(from_start=True),
        explore.stop,
        explore.run,
        *[lambda: (time.sleep(0.01), visitor.tick())] * 6,
    ]
    for _ in range(150):
        chance.choice(actions)()
    explore.dragging = False
    shown = visitor.settle()
    assert explore.error == ""
    assert explore.notice or (shown.source, shown.settings) == (explore.network, explore.settings)
    explore.run()
    *_, expected = snapshots(explore.network, explore.settings)
    assert np.array_equal(visitor.settle().theta, expected.theta)
    assert (explore.notice, explore.shown.scene.source) == ("", explore.network)


def test_a_misread_file_can_be_corrected_and_the_open_network_stays_meanwhile(visitor):
    visitor.explore.open_example("karate")
    opening = Opening(visitor.explore)
    opening.receive("links", "mine.txt", b"a:b\nb:c\n")
    visitor.until(lambda: not opening.reading)
    assert ("only one column" in opening.error, opening.rows) == (True, [("a:b",), ("b:c",)])
    assert visitor.explore.document.example == "karate"
    opening.delimiter = ":"
    visitor.until(lambda: opening.found)
    opening.accept()
    assert visitor.settle().network.labels == ("a", "b", "c")


def test_endless_jobs_take_turns_with_a_short_one_and_stop_when_told():
    def endless():
        while True:
            checkpoint()
            time.sleep(0.001)

    turns, results, before = Turns(1), [], set(threading.enumerate())
    hog, other = Jobs(turns), Jobs(turns)
    for lane in "abcdef":
        hog.start(lane, endless, print, print)
    wait_until(lambda: any(map(hog.is_waiting, "abcdef")))
    other.start("run", lambda: [42], results.append, results.append)
    wait_until(lambda: len(results) == 2, other.deliver)
    assert results == [42, ""]
    hog.close()
    wait_until(lambda: set(threading.enumerate()) <= before)


def test_a_link_carries_the_example_and_settings_but_never_a_path():
    link = Link("dolphins", Settings(T=0.25, q=3, seed=9), View(projection="klein", colour="degree"))
    query = dict(pair.split("=") for pair in write_link(link, {})[1:].split("&"))
    assert read_link(query) == link
    with pytest.raises(hypviz.InputError, match="example must be one of"):
        read_link({"example": "../../setup.csv"})


def test_a_visit_rests_between_ticks_until_a_control_changes():
    visit, clock = Visit(), itertools.count(1, 0.5)
    visit.explore.open_example("karate")
    wait_until(lambda: visit.explore.derived.insight and not visit.jobs.any_busy, lambda: visit.tick(next(clock)))
    now = next(clock)
    assert [visit.tick(now + delay) for delay in (0, 0.1, 0.4, 0.5)] == [True, False, False, True]
    visit.explore.change(seed=3)
    assert visit.tick(now + 0.6)
    assert (visit.explore.running, visit.address.query) == (True, "?example=karate&seed=3&start=communities")
    visit.jobs.close()


def test_an_experiments_threads_wait_while_another_job_has_the_turn():
    steps, seen = itertools.count(), []

    def endless(_):
        while True:
            checkpoint()
            next(steps)
            time.sleep(0.001)

    def watch():
        before = next(steps)
        time.sleep(0.2)
        yield next(steps) - before - 1

    hog = Jobs(turns := Turns(1))
    hog.start("trials", lambda: run_tasks(Work(endless, [0], seconds=60), None), print, print)
    wait_until(lambda: next(steps) > 100)
    (other := Jobs(turns)).start("run", watch, seen.append, print)
    wait_until(lambda: seen, other.deliver)
    hog.close()
    assert seen[0] <= 1  # The thread may just have passed its checkpoint.


def test_the_server_counts_an_uploads_bytes(monkeypatch):
    monkeypatch.setenv("HYPVIZ_MAX_BYTES", "25")
    files, refusals = [], []
    upload = Upload(lambda name, data: files.append(data), refusals.append)
    for chunks in (9, 2):
        for _ in range(chunks):
            upload.receive({"kind": "chunk", "chunk": b"x" * 10})
            assert len(upload._chunks) <= 2
        upload.receive({"kind": "whole", "name": "a.csv"})
    assert (files, ["HYPVIZ_MAX_BYTES" in refusal for refusal in refusals]) == ([b"x" * 20], [True])


def test_an_examples_first_layout_is_computed_once_for_all_visitors_who_ask_for_the_same(visitor):
    def shown_to_another(seed):
        other = Visitor()
        other.explore.open_example("karate", Settings(seed=seed, swap_rounds=1))
        return other.settle(), other

    visitor.explore.open_example("karate", Settings(seed=4321, swap_rounds=1))
    first, (same, other), (different, _) = visitor.settle(), shown_to_another(4321), shown_to_another(4322)
    assert same is first
    assert len(other.seen) == len(visitor.seen) == 5
    assert np.array_equal(different.theta, hypviz.embed(hypviz.example("karate"), seed=4322, swap_rounds=1).theta)
    other.playback.seek(1)
    other.playback.end_here()
    assert len(shown_to_another(4321)[1].seen) == len(visitor.playback.frames) == 5
