"""`based_on` gives the paper's own runs, and changes only what the file lists."""

import pytest
from helpers import ROOT

import incentive_bandits as ib
from incentive_bandits.dag.config import load_config
from incentive_bandits.paper import figure5, table2
from incentive_bandits.paper.design import Designs

every_protocol = pytest.mark.parametrize("protocol", ["as_published", "as_written"])


def runs(**settings):
    return {point.policy: point.run for point in ib.Experiment(**settings)._points}


def papers(item, protocol):
    design = Designs(load_config([ROOT / "config/config.yaml"], {})[0])[protocol]
    return [run.describe() for _, run in item.runs(design)]


@every_protocol
def test_a_sweep_of_breakpoints_gives_the_runs_of_table_2(protocol):
    swept = ib.Experiment(based_on=f"{protocol}.abrupt", environment={"breakpoints": range(1, 8)})
    ours, theirs = [point.run.describe() for point in swept._points], papers(table2, protocol)
    assert len(ours) == len(theirs) == 21 and all(run in ours for run in theirs)
    assert [run.describe() for run in runs(based_on=f"{protocol}.abrupt").values()] == ours[::7]


@every_protocol
def test_the_continuous_family_gives_the_runs_of_figure_5(protocol):
    ours = [run.describe() for run in runs(based_on=f"{protocol}.continuous").values()]
    assert len(ours) == 3 and all(run in papers(figure5, protocol) for run in ours)


def test_a_file_adds_changes_and_drops():
    policies = {"mine": "greedy", "ucb1": None, "ducb": {"xi": 1}, "swucb": {"tau": 9}}
    changes = {"noise": "bernoulli", "drift": {"slope": 2}, "seed": 5, "policies": policies}
    found = runs(based_on="as_published.abrupt", **changes)
    assert list(found) == ["swucb", "ducb", "mine"]
    assert (found["ducb"].policy.xi, found["swucb"].policy.tau) == (1, 9)
    assert found["ducb"].policy.gamma == pytest.approx(1 - 5000**-0.5 / 15)
    run = found["mine"]
    assert (run.seed, run.repetitions, run.noise.kind, run.drift.slope) == (5, 2000, "bernoulli", 2)


def test_compare_ranks_only_the_policies_that_are_named():
    settings = {"based_on": "as_published.abrupt", "horizon": 50, "repetitions": 32}
    assert not ib.compare(settings | {"environment": {"breakpoints": 9}}).ranking["yours"].any()
    ranking = ib.compare(settings | {"policies": {"ducb": {"xi": 0.1}}}).ranking
    assert ranking.query("yours")["policy"].tolist() == ["ducb"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("based_on: as_published", "line 1: based_on: unknown family.*as_written.continuous"),
        ("based_on: [as_published.abrupt]", "unknown family"),
        ("base_on: as_published.abrupt", "Did you mean 'based_on'"),
        ("based_on: as_written.abrupt\nenvironment: {breakpoints: 9}", "only for 1 to 7 break"),
        ("based_on: as_written.abrupt\nenvironment: {breakpoints: x}", "line 2.*whole number"),
        ("based_on: as_written.abrupt\npolicies: [a]", "line 2: policies: expected keys"),
        ("based_on: as_written.abrupt\npolicies: {mine: }", "line 2: policies.mine"),
    ],
)
def test_a_slip_is_refused_with_its_line(tmp_path, text, message):
    (tmp_path / "e.yaml").write_text(text)
    with pytest.raises(ib.InputError, match=message):
        ib.Experiment.from_file(tmp_path / "e.yaml")
