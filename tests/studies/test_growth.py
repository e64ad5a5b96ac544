"""The longer runs of ε-greedy, which show that an exponent holds only for its horizons."""

import math

import pytest
from made_up import CONFIG, given, stored

from incentive_bandits.audit.growth import STUDY, analysis
from incentive_bandits.audit.growth.design import LONGER
from incentive_bandits.paper.design import Designs


@pytest.mark.parametrize(("last", "expected"), [(500, [2000, 20_000]), (10**7, [])])
def test_they_follow_the_last_horizon_as_far_as_the_simulator_allows(last, expected):
    study = CONFIG.of_study("growth").model_copy(update={"horizons": [100, last]})
    runs = STUDY.runs(Designs(CONFIG), study)
    longer = [
        (labels["protocol"], run.policy.kind, run.horizon)
        for labels, run in runs
        if labels["variable"] == LONGER
    ]
    assert longer == [("as_written", "epsilon_greedy", horizon) for horizon in expected]


def test_they_are_fitted_and_reported_apart_from_the_verdict(tmp_path):
    about = {"protocol": "p", "policy": "epsilon_greedy", "bound": math.nan}
    runs = [
        stored(tmp_path, [1, 1], [t**power] * 2, variable=variable, value=t, **about)
        for variable, power, horizons in (("horizon", 0.5, (10, 100)), (LONGER, 0.97, (1e3, 1e4)))
        for t in horizons
    ]
    tables = analysis.analyse(given("growth", runs))
    fits = tables["growth"].query("metric == 'regret'")
    assert fits["exponent"].tolist() == pytest.approx([0.5, 0.97])
    assert fits["claimed"].tolist() == pytest.approx([2 / 3] * 2)
    (finding,) = STUDY.findings(tables)
    assert finding.bears_out and "0.97" in finding.sentences[-1]
