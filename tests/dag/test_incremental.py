"""Whatever was edited and run on the way, the result equals a cold build's."""

import os
import random
import shutil

import pytest
from helpers import Checkout, contents, git

pytestmark = pytest.mark.slow

CONFIG = """
repetitions: 20
protocols: [as_published, as_written]
paper:
  table2: {breakpoints: [1]}
  table3: {budgets: [3]}
audit: {tuning: {breakpoints: [1], gamma_c: [15, 40], tau_c: [1, 2], repetitions: 4}}
experiments: [mine/e.yaml]
"""
EXPERIMENT = """
seed: 1
horizon: 40
repetitions: 3
environment: {kind: table, path: means.csv}
policies:
  one: {kind: custom, use: "one/p.py:choose"}
  two: {kind: custom, use: "two/p.py:choose"}
"""
POLICY = """
from pathlib import Path
from lib import c
UNTIL = int(Path(__file__).with_name("until.txt").read_text())
def choose(bandit, rng): return c.ARM if bandit.step < UNTIL else 0
"""
FILES = {
    "small.yaml": CONFIG,
    "mine/e.yaml": EXPERIMENT,
    "mine/means.csv": "t,a,b\n1,0.9,0.2\n",
    **{f"mine/{name}/p.py": POLICY for name in ("one", "two")},
    **{f"mine/{name}/until.txt": "10" for name in ("one", "two")},
    **{f"mine/{name}/lib/c.py": f"ARM = {arm}" for arm, name in enumerate(("one", "two"))},
}
SOURCE = "src/incentive_bandits"
EDITS = [
    (f"{SOURCE}/model/ledger.py", "+= paid[lane]", "+= 2 * paid[lane]"),
    (f"{SOURCE}/model/policies/ducb.py", "4.0 *", "9.0 *"),
    (f"{SOURCE}/model/plug/custom.py", "board.arms[lane] = arm", "board.arms[lane] = 1 - arm"),
    (f"{SOURCE}/paper/published.csv", "275.2", "175.2"),
    (f"{SOURCE}/report/report.md.jinja", "Does the paper", "Does it"),
    (f"{SOURCE}/audit/tuning.py", 'paper["mean"] - best["mean"]', 'paper["mean"]'),
    (f"{SOURCE}/display/style.py", "#0072B2", "#000080"),
    ("small.yaml", "[as_published, as_written]", "[as_written, as_published]"),
    ("small.yaml", "  table3: {budgets: [3]}\n", ""),
    ("config/config.yaml", "breakpoints: 1, gamma_c: 15,", "breakpoints: 1, gamma_c: 40,"),
    ("mine/one/lib/c.py", "0", "1"),
    ("mine/two/until.txt", "10", "30"),
    ("mine/means.csv", "0.2", "0.4"),
]


def prepared(folder):
    checkout = Checkout(folder, "small.yaml")
    for name, text in FILES.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return checkout


def test_a_seeded_series_of_edits_ends_where_a_cold_build_does(tmp_path):
    rng, warm, cold = random.Random(8), prepared(tmp_path / "warm"), prepared(tmp_path / "cold")
    warm.run()
    first = contents(warm.folder / "paper_figures")
    # The kernel's edit comes first: any later, and its full rerun would hide the others' faults.
    later = rng.sample(EDITS[1:], len(EDITS) - 1)
    for edits in [EDITS[:1], *(later[start : start + 3] for start in range(0, len(later), 3))]:
        for edit in edits:
            warm.edit(*edit)
            cold.edit(*edit)
        if rng.random() < 0.3:
            shutil.rmtree(warm.folder / ".snakemake")
        warm.run(*rng.choice([[], [], [], ["table2"], ["--dry-run"]]))
    warm.run()
    cold.run()
    ours, theirs = (contents(checkout.folder / "paper_figures") for checkout in (warm, cold))
    assert [name for name in theirs if ours[name] != theirs[name]] == []
    assert ours["comparison.csv"] != first["comparison.csv"]
    assert {name.split("/")[1][:6] for name in set(ours) - set(theirs)} == {"table3"}


SMALL = "{repetitions: 8, protocols: [as_written], paper: {table2: {breakpoints: [1]}}, audit: {}}"
TOGGLES = [
    (f"{SOURCE}/model/policies/ducb.py", "4.0 *", "9.0 *"),
    (f"{SOURCE}/paper/published.csv", "275.2", "175.2"),
    ("config/config.yaml", "seed: 2403", "seed: 2404"),
]


class Mishaps:
    """Each public method is one thing that can happen to a checkout between two runs."""

    def __init__(self, checkout, rng):
        self._checkout, self._folder, self._rng = checkout, checkout.folder, rng

    def edit(self):
        file, old, new = self._rng.choice(TOGGLES)
        undo = new in (self._folder / file).read_text()
        self._checkout.edit(file, *((new, old) if undo else (old, new)))

    def check_out_results(self):
        git(self._folder, "checkout", "paper_figures")

    def stash(self):
        git(self._folder, "stash")

    def switch(self):
        git(self._folder, "commit", "--allow-empty", "-am", "Work")
        git(self._folder, "switch", "-")

    def damage(self):
        patterns = "paper_figures/**/*.csv", "paper_figures/**/*.tex", "results/tidy/**/*.csv"
        for pattern in self._rng.sample([*patterns, "results/runs/*"], 2):
            file = self._rng.choice(sorted(self._folder.glob(pattern)))
            dated, content = file.stat(), file.read_bytes()
            file.write_bytes(self._rng.choice([content[:50], content.replace(b"1", b"2")]))
            os.utime(file, ns=(dated.st_atime_ns, dated.st_mtime_ns))

    def look(self):
        flag = self._rng.choice(["--dry-run", "--dag", "--summary"])
        self._checkout.run("paper", flag, "--config", "seed=9")

    def build_a_part(self):
        self._checkout.run(self._rng.choice(["table2", "compare"]), "--drop-metadata")


@pytest.mark.parametrize("seed", range(3))
def test_a_seeded_series_of_mishaps_ends_where_a_cold_build_does(tmp_path, seed):
    rng, warm = random.Random(seed), Checkout(tmp_path / "warm", "small.yaml")
    (warm.folder / "small.yaml").write_text(SMALL)
    (warm.folder / ".gitignore").write_text("results\n.snakemake\n__pycache__\n")
    mishaps = Mishaps(warm, rng)
    warm.run("paper")
    for command in ("init -b main", "add .", "commit -m Start", "switch -c other"):
        git(warm.folder, *command.split())
    names = [name for name in vars(Mishaps) if not name.startswith("_")] + ["edit", "build_a_part"]
    for _ in range(2):
        for name in rng.sample(names, len(names)):
            for cache in list(warm.folder.glob("src/**/model/policies/__pycache__")):
                shutil.rmtree(cache)
            getattr(mishaps, name)()
        warm.run("paper")
        shutil.rmtree(tmp_path / "cold", ignore_errors=True)
        built = shutil.ignore_patterns("results", ".snakemake", "paper_figures", ".git")
        cold = Checkout.__new__(Checkout)
        cold.folder = shutil.copytree(warm.folder, tmp_path / "cold", ignore=built)
        cold.config = warm.config
        cold.run("paper")
        assert contents(warm.folder / "paper_figures") == contents(cold.folder / "paper_figures")
