"""`incentive-bandits compare` and `compare`."""

import re
import runpy
import sys

import numpy as np
import pandas as pd
import pytest
import yaml
from helpers import BASE, EXAMPLES, ROOT, contents
from known_logs import MEANS, write_log

import incentive_bandits as ib
from incentive_bandits.cli import main
from incentive_bandits.experiments.folder import COMPARISON_FILES
from incentive_bandits.experiments.ranking.contests import Contests
from incentive_bandits.experiments.ranking.short_list import SHORT_LIST
from incentive_bandits.support.errors import InputWarning

PROBLEM = BASE | {"repetitions": 40}
WINDOW = {"kind": "swucb", "tau": 20}
noisy = pytest.mark.filterwarnings("ignore::UserWarning")


def command(folder, settings, *options):
    (folder / "e.yaml").write_text(yaml.safe_dump(settings, sort_keys=False))
    return main(["compare", str(folder / "e.yaml"), "--out", str(folder / "out"), *options])


def on_log(folder, events, name="a jump", **keys):
    log = write_log(folder / "log.csv", MEANS[name], events, np.random.default_rng(1))
    return {"seed": 1, "repetitions": 64, "environment": log | {"steps_per_period": 20} | keys}


def runs(settings):
    return {entry.name: entry.run for entry in Contests(settings).each[0].entries}


def test_the_short_list_is_the_benchmarks():
    benchmark = yaml.safe_load((ROOT / "config/beyond.yaml").read_text())["beyond"]["policies"]
    for policy in benchmark.values():
        del policy["group"]
    assert {name: scheme.policy for name, scheme in SHORT_LIST.items()} == {
        name: benchmark.get(name) for name in SHORT_LIST
    }


@pytest.mark.slow
def test_the_command_ranks_the_short_list_and_a_policy_with_an_awkward_name(tmp_path, capsys):
    name = r"=A1 & <b>$\frac$"
    assert command(tmp_path, PROBLEM | {"policies": {name: WINDOW}}) == 0
    assert set(contents(tmp_path / "out")) == set(COMPARISON_FILES)
    ranking = pd.read_csv(tmp_path / "out/ranking.csv")
    assert list(ranking)[:6] == [
        *("policy", "pseudo_regret", "compensation", "cost", "cost_low", "cost_high")
    ]
    assert sorted(ranking["policy"]) == sorted([f"'{name}", *SHORT_LIST])
    assert ranking.loc[ranking["yours"], "policy"].tolist() == [f"'{name}"]
    assert ranking["cost"].is_monotonic_increasing
    np.testing.assert_allclose(ranking["cost"], ranking["pseudo_regret"] + ranking["compensation"])
    assert ranking.eval("cost_low < cost < cost_high").all()
    assert ranking[1:].eval("excess_low < excess < excess_high").all()
    page, verdict = (
        (tmp_path / "out/ranking.html").read_text(),
        ib.compare(tmp_path / "e.yaml").verdict,
    )
    assert verdict in capsys.readouterr().out and verdict in page
    assert "<b>$" not in page and page.count("<img") == 2


def test_your_policy_has_the_numbers_that_simulate_gives():
    experiment = ib.Experiment(**PROBLEM, policies={"mine": WINDOW}, agents_see="all")
    mine = ib.compare(experiment).ranking.set_index("policy").loc["mine"]
    totals = ib.simulate(experiment).totals
    cost = totals["pseudo_regret"] + totals["compensation"]
    assert mine["cost"] == pytest.approx(cost.mean())
    assert mine["cost_high"] - mine["cost"] == pytest.approx(2.0227 * cost.sem(), rel=1e-3)


def test_every_scheme_meets_the_same_problem():
    settings = PROBLEM | {"agents_see": {"last": 7}, "projection": "clip"}
    mine = ib.Experiment(**settings, policies={"mine": WINDOW})._points[0].run.describe()
    for run in runs(settings).values():
        assert run.describe() | {"policy": None} == mine | {"policy": None}


@pytest.mark.slow
def test_the_verdict_names_a_winner_or_a_tie(tmp_path):
    (tmp_path / "p.py").write_text("def choose(bandit, rng, unused=0.0): return 0")
    knows = {"kind": "custom", "use": f"{tmp_path}/p.py:choose"}
    steady = PROBLEM | {"environment": {"kind": "abrupt", "means": [1, 0], "breakpoints": 0}}
    verdict = ib.compare(steady | {"policies": {"knows": knows}}).verdict
    assert verdict.startswith("The winner is knows: it costs 100% less than ")
    twins = ib.compare(steady | {"policies": {"a": knows, "b": knows}})
    assert twins.verdict == "There is no clear winner: a and b cannot be told apart."
    assert twins.plot().get_suptitle().strip() == twins.verdict
    nothing = steady | {"environment": {"kind": "abrupt", "means": [0, 0], "breakpoints": 0}}
    assert ib.compare(nothing).verdict == (
        f"There is no winner: the {len(SHORT_LIST)} schemes cannot be told apart."
    )


def test_a_name_from_the_short_list_displaces_no_rival():
    found = runs(PROBLEM | {"policies": {"frugal": "frugal", "ucb1": WINDOW}})
    assert set(found) == {*SHORT_LIST, "ucb1 (short list)"}
    assert (found["ucb1"].policy.kind, found["ucb1 (short list)"].policy.kind) == ("swucb", "ucb1")


@pytest.mark.slow
def test_a_policys_list_adds_rows_and_a_problems_list_adds_rankings(tmp_path):
    changes = {"horizon": [60, 120], "policies": {"w": WINDOW | {"tau": [10, 20]}}}
    both = ib.compare(PROBLEM | changes)
    alone = ib.compare(PROBLEM | changes | {"horizon": 120})
    assert {"w (tau = 10)", "w (tau = 20)"} < set(alone.ranking["policy"])
    second = both.ranking.query("horizon == 120").drop(columns="horizon").reset_index(drop=True)
    pd.testing.assert_frame_equal(second, alone.ranking)
    assert both.verdict.splitlines()[1] == f"With horizon = 120: {alone.verdict}"
    assert "2 problems" in both.plot().get_suptitle()
    both.save(tmp_path)
    assert "The ranking with horizon = 60" in (tmp_path / "ranking.html").read_text()


@pytest.mark.slow
@noisy
def test_a_log_gives_the_same_numbers_on_any_cores_and_a_thin_log_wider_intervals(tmp_path):
    thin = on_log(tmp_path, 10)
    one, three = ib.compare(thin).ranking, ib.compare(thin, cores=3).ranking
    pd.testing.assert_frame_equal(one, three, check_exact=True)
    dense = ib.compare(on_log(tmp_path, 3000)).ranking
    widths = [ranking.eval("cost_high - cost_low").median() for ranking in (one, dense)]
    assert widths[0] > 2 * widths[1]


@noisy
@pytest.mark.parametrize(("name", "changes", "window"), [("close arms", 0, 200), ("a jump", 1, 32)])
def test_the_short_list_is_told_of_real_changes_only(name, changes, window, tmp_path):
    settings = on_log(tmp_path, 200, name)
    contest = Contests(settings).each[0]
    assert contest.problem.environment.change_count(200) == 9
    assert (contest.truth.breakpoints, runs(settings)["swucb"].policy.tau) == (changes, window)


@pytest.mark.slow
def test_a_noisy_log_and_too_few_repetitions_are_reported(tmp_path, capsys):
    settings = on_log(tmp_path, 10, "equal arms") | {"repetitions": 1, "policies": None}
    assert command(tmp_path, settings) == 0
    printed = capsys.readouterr()
    assert "Raised the repetitions to 32" in printed.out
    assert pd.read_csv(tmp_path / "out/ranking.csv").notna().all(axis=None)
    assert re.search("warning: .*pool", printed.err)
    assert re.search("Warning:.*pool", (tmp_path / "out/ranking.html").read_text())


def test_no_scheme_clips_rewards_that_lie_outside_the_unit_interval():
    stars = {"kind": "abrupt", "means": [4.2, 3.5], "breakpoints": 1}
    with pytest.warns(InputWarning, match="range"):
        found = runs(PROBLEM | {"environment": stars, "noise": {"kind": "gaussian", "sd": 0.3}})
    assert len(found) >= 8
    assert not any(run.policy.clipping() or run.policy.restart_on for run in found.values())


@noisy
@pytest.mark.parametrize("pool", [False, True])
def test_a_log_is_ranked_on_its_own_means_and_checked_on_two_more_versions(pool, tmp_path):
    contest = Contests(on_log(tmp_path, 50, "two best arms tie", pool=pool)).each[0]
    given, other, tied = (version.rows for version in contest.versions)
    unpooled, pooled = (other, given) if pool else (given, other)
    assert contest.versions[0] is contest.problem.environment
    assert len(np.unique(unpooled, axis=0)) == 10
    np.testing.assert_allclose(pooled, np.tile(unpooled.mean(axis=0), (10, 1)))
    np.testing.assert_allclose(tied[0], [*[pooled[0, :2].mean()] * 2, pooled[0, 2]])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"seed": list(range(13))}, "the lists in seed make 13 problems"),
        ({"policies": {"w": WINDOW | {"tau": list(range(1, 52))}}}, "make 51 schemes"),
        ({"policies": {"w": "swcub"}}, r"e\.yaml, line \d+: policies\.w\.kind"),
        ({"policies": ["ucb1"]}, "policies: expected keys and values"),
        ({"environment": {"kind": "table", "path": "out/ranking.csv"}}, "would replace"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_lost(changes, message, tmp_path, capsys):
    (tmp_path / "out").mkdir()
    (tmp_path / "out/ranking.csv").write_text("t,a,b\n1,0.1,0.2\n")
    assert command(tmp_path, PROBLEM | changes) == 2
    assert re.search(message, capsys.readouterr().err)
    assert contents(tmp_path / "out") == {"ranking.csv": b"t,a,b\n1,0.1,0.2\n"}


def test_bad_arguments_are_refused():
    with pytest.raises(ib.InputError, match="not a list"):
        ib.compare([])
    with pytest.raises(ib.InputError, match="cores should be"):
        ib.compare(PROBLEM, cores=0)


def test_the_example_log_is_what_its_script_makes():
    made = runpy.run_path(str(EXAMPLES / "make_lunches.py"))["lunches"]()
    assert made.to_csv(index=False, lineterminator="\n") == (EXAMPLES / "lunches.csv").read_text()


def test_the_example_of_your_own_policy_joins_the_short_list():
    assert list(runs(EXAMPLES / "compare_rexp3.yaml")) == ["rexp3", *SHORT_LIST]


@pytest.mark.slow
def test_the_walk_through_shows_what_is_printed(tmp_path, monkeypatch, capsys):
    page = (ROOT / "docs/data.md").read_text()
    shown = r"```console\n\$ incentive-bandits (compare .*?)\n(.*?)```"
    typed, printed = re.search(shown, page, re.DOTALL).groups()
    (tmp_path / "config").symlink_to(ROOT / "config")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sys.stderr", sys.stdout)
    assert main(typed.split()) == 0
    assert capsys.readouterr().out == printed
    assert (EXAMPLES / "lunches.yaml").read_text() in page
