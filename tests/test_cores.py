"""How many cores hypviz takes."""

import os

import pytest

from hypviz.runtime import threads
from hypviz.runtime.cgroups import cpu_quota


@pytest.mark.parametrize(
    ("membership", "files", "cores"),
    [
        ("0::/", {"cpu.max": "150000 100000"}, 2),
        ("0::/", {"cpu.max": "20000 100000"}, 1),
        ("0::/", {"cpu.max": "max 100000"}, None),
        ("0::/hub/ada", {"hub/cpu.max": "300000 100000", "hub/ada/cpu.max": "400000 100000"}, 3),
        ("0::/hub/ada", {"hub/other/cpu.max": "100000 100000"}, None),
        ("1:cpu:/docker/a", {"cpu/cpu.cfs_quota_us": "400000", "cpu/cpu.cfs_period_us": "100000"}, 4),
        ("1:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, None),
        (None, {}, None),
    ],
)
def test_the_quota_is_read_from_the_control_groups(tmp_path, membership, files, cores):
    for name, text in (files | ({"membership": membership} if membership else {})).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n", "utf-8")
    assert cpu_quota(tmp_path, tmp_path / "membership") == cores


def test_a_quota_lowers_the_count_and_the_setting_overrides_both(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    monkeypatch.setattr(threads, "cpu_quota", lambda: 3)
    monkeypatch.setattr(threads, "_allowed_cores", threads._allowed_cores.__wrapped__)
    monkeypatch.delenv("HYPVIZ_THREADS", raising=False)
    assert threads.core_count() == 3
    monkeypatch.setenv("HYPVIZ_THREADS", "5")
    assert threads.core_count() == 5
