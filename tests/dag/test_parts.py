"""The workflow's own mechanisms, each apart from Snakemake."""

import os
from pathlib import Path

import pytest
from helpers import make_run
from made_up import stored

from incentive_bandits import InputError
from incentive_bandits.dag import simulate, stamps
from incentive_bandits.dag.closing import closing_words
from incentive_bandits.dag.workers import Workers
from incentive_bandits.model import store


def test_a_stamp_is_rewritten_for_a_new_key_alone_and_never_as_it_was(tmp_path):
    seen = []
    for key in ("one", "one", "two", "one"):
        stamps.keep_current(tmp_path / "stamp", key)
        seen.append((tmp_path / "stamp").read_bytes())
    assert seen[0] == seen[1] and len(set(seen)) == 3


def test_the_verdict_is_printed_only_by_a_run_that_reached_it(tmp_path):
    (tmp_path / "verdict.txt").write_text("Verdict")
    written = (tmp_path / "verdict.txt").stat().st_mtime
    assert "Verdict" in closing_words(tmp_path, written, judged=True)
    assert "Verdict" not in closing_words(tmp_path, written + 1, judged=True)
    (tmp_path / "report.html").touch()
    assert "Verdict" not in (words := closing_words(tmp_path, written, judged=False))
    assert "report.html" in words


def test_packs_are_filled_in_order_and_a_long_run_stands_alone(monkeypatch):
    horizons = {"a": 900, "b": 100, "c": 200, "d": 100}
    runs = {name: make_run("ucb1", horizon=horizon) for name, horizon in horizons.items()}
    monkeypatch.setattr(simulate, "PACK_WORK", 300 * 16 * 2)
    assert [list(pack) for pack in simulate.split(runs)] == [["a"], ["b", "c"], ["d"]]


def test_each_member_of_a_pack_is_found_whatever_the_folders_name(tmp_path):
    outcomes = [store.load_outcome(stored(tmp_path, (n, n))["path"]) for n in range(12)]
    (file := tmp_path / "runs#7" / "pack.npz").parent.mkdir()
    file.write_bytes(store.encode([({}, outcome) for outcome in outcomes]))
    found = [store.load_outcome(store.member(str(file), place)) for place in range(12)]
    assert [outcome.final("compensation")["mean"] for outcome in found] == list(range(12))


def test_a_worker_is_kept_after_an_error_and_replaced_after_its_death():
    workers = Workers(1)
    first = workers.do(os.getpid)
    with pytest.raises(RuntimeError, match="ZeroDivisionError"):
        workers.do(divmod, 1, 0)
    with pytest.raises(InputError, match="cannot read"):
        workers.do(store.load, Path("missing.npz"))
    assert workers.do(os.getpid) == first != os.getpid()
    with pytest.raises(InputError, match="died"):
        workers.do(os._exit, 9)
    assert workers.do(os.getpid) != first


def test_a_worker_is_not_a_fork_of_this_process(monkeypatch):
    monkeypatch.setattr(os, "PLANTED", True, raising=False)
    found = "hasattr(__import__('os'), 'PLANTED')"
    assert eval(found) and not Workers(1).do(eval, found)


def test_a_run_that_keeps_other_points_of_its_curves_has_another_file():
    assert len({simulate.run_name(make_run("ucb1", curve_points=n)) for n in (1, 10)}) == 2
