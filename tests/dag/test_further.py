"""A researcher's own policy in the paper's items, as far as the plan can show."""

import math

import pandas as pd
import pytest
from helpers import planned

from incentive_bandits import InputError
from incentive_bandits.dag.studies import Studies

POLICY = "def choose(bandit, rng): return bandit.means.argmax()"
STUDIES = "audit: [oracle, drift, ablation, curves]\n"


def with_policy(folder, family, entry, rest="audit: {}\n"):
    (folder / "mine.py").write_text(POLICY)
    protocols = f"{{as_published: {{}}, as_written: {{{family}: {{policies: {{{entry}}}}}}}}}"
    (folder / "mine.yaml").write_text(f"{rest}protocols: {protocols}\n")
    return planned(folder / "mine.yaml")


def runs_of(plan, item, policy="mine"):
    own = [run for run in plan.runs(f"as_written/{item}") if run["policy"] == policy]
    return [run for labels in own for run in plan.pack(labels["path"]).values()]


def test_it_joins_each_item_of_its_family_and_its_window_follows_the_breakpoints(tmp_path):
    plan = with_policy(tmp_path, "abrupt", "mine: {kind: custom, use: mine.py:choose, tau: {c: 2}}")
    windows = [int(2 * math.sqrt(5000 * math.log(5000) / count)) for count in range(1, 8)]
    assert [run.policy.tau for run in runs_of(plan, "table2")] == windows
    counts = [len(runs_of(plan, item)) for item in ("figure2", "figure3", "table3", "figure5")]
    assert counts == [1, 1, 0, 0]


@pytest.mark.parametrize(
    ("policy", "intervals"),
    [
        ("frugal", 1),
        ("{kind: ucb1, restart_every: 90}", 1),
        ("{kind: ucb1, gamma: 0.99}", 1),
        ("{kind: klucb, restart_on: glr}", 1),
        ("{kind: klucb, restart_every: {formula: paper}}", 7),
        ("{kind: klucb, restart_every: {formula: paper, budget: 3}}", 1),
    ],
)
def test_in_table_3_it_may_forget_in_any_way(tmp_path, policy, intervals):
    plan = with_policy(tmp_path, "continuous", f"mine: {policy}")
    assert len(runs := runs_of(plan, "table3")) == 7 and len(runs_of(plan, "figure4")) == 2
    assert len({run.policy.restart_every for run in runs}) == intervals


def test_no_other_run_moves_and_the_studies_never_see_it(tmp_path):
    without = with_policy(tmp_path, "abrupt", "", STUDIES)
    plan = with_policy(tmp_path, "abrupt", "thompson: {kind: thompson, tau: 99}", STUDIES)
    assert set(without.packs) < set(plan.packs)
    added = (
        run for file in set(plan.packs) - set(without.packs) for run in plan.pack(file).values()
    )
    assert {run.policy.tau for run in added} == {99}
    ours, theirs = Studies(plan), Studies(without)
    assert [ours.given(s) for s in ours.names] == [theirs.given(s) for s in theirs.names]

    table = tmp_path / "as_written" / "figure2.csv"
    table.parent.mkdir()
    pd.DataFrame({"policy": ["ucb1", "thompson", "ducb"]}).to_csv(table)
    given = ours.given("curves")._replace(files={"figure2": [str(table)]})
    assert given.frames()["figure2"]["policy"].tolist() == ["ucb1", "ducb"]


@pytest.mark.parametrize(
    ("family", "entry", "message"),
    [
        ("abrupt", "UCB1: ucb1", "line 2: .*policies.UCB1: .*the paper's 'ucb1'"),
        ("continuous", "Thompson: frugal", "the paper's 'thompson'"),
        ("abrupt", "ducb_se: frugal", "use this name for something else"),
        ("continuous", "reference: frugal", "use this name for something else"),
        ("abrupt", '"\'=x": frugal', "use this name for something else"),
        ("abrupt", "' ': frugal", "printable characters"),
        ("abrupt", "mine: {kind: frugl}", "Did you mean 'frugal'"),
        ("abrupt", "mine: {kind: swucb}", "mine.tau: this key is required"),
        ("abrupt", "mine: {kind: swucb, tau: [5, 9]}", "mine.tau: "),
        ("abrupt", "mine: {kind: custom, use: gone.py:choose}", "there is no file .*gone.py"),
        ("abrupt", "mine: {kind: custom, use: mine.py:chose}", "Did you mean 'choose'"),
        ("continuous", "mine: {kind: swucb, tau: {c: 1}}", "the formula needs `breakpoints`"),
    ],
)
def test_a_mistake_is_refused_by_name(tmp_path, family, entry, message):
    with pytest.raises(InputError, match=message):
        with_policy(tmp_path, family, entry)
