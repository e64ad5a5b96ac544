"""The workflow's own mechanisms, each apart from Snakemake."""

import os
from pathlib import Path

import pytest
from helpers import make_run
from made_up import stored

from incentive_bandits import InputError
from incentive_bandits.dag import simulate
from incentive_bandits.dag.progress import Progress
from incentive_bandits.dag.receipts import Job, Receipts, hashes
from incentive_bandits.dag.workers import Workers
from incentive_bandits.model import store


@pytest.mark.parametrize("spoilt", ["in", "out", "key", "receipt", "nothing"])
def test_a_receipt_holds_only_for_the_same_key_and_bytes_whatever_the_dates(tmp_path, spoilt):
    files = {name: tmp_path / name for name in ("in", "out")}
    for file in files.values():
        file.write_text("one")
    job, receipts = Job([str(files["out"])], [str(files["in"])], "key"), Receipts(tmp_path)
    assert not receipts.is_current(job)
    receipts.write(job, hashes(job.inputs))
    (files["receipt"],) = receipts.folder.iterdir()
    if file := files.get(spoilt):
        dated = file.stat()
        file.with_name("new").write_text("two")
        file.with_name("new").replace(file)
        os.utime(file, ns=(dated.st_atime_ns, dated.st_mtime_ns))
    job = job._replace(key="other") if spoilt == "key" else job
    assert receipts.is_current(job) == (spoilt == "nothing")


def test_progress_follows_the_work_and_not_the_number_of_jobs():
    packs = {str(n): {"run": make_run("ucb1", horizon=n, repetitions=10**6)} for n in (10, 990)}
    progress = Progress(2, packs)
    progress.finished("10")
    assert str(progress._bar).lstrip().startswith("1% done")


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
