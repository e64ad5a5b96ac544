"""The study of what is left of the difference in Table 3."""

import math
from dataclasses import replace

import numpy as np
import pytest
from made_up import CONFIG, given, says

from incentive_bandits.audit import residual
from incentive_bandits.audit.residual import Comparison, Explanation, chance_of_exceeding
from incentive_bandits.model import store
from incentive_bandits.model.outcome import Outcome
from incentive_bandits.paper.design import Designs
from incentive_bandits.paper.published import published
from incentive_bandits.paper.settings import Paper, Table3

STUDY = CONFIG.of_study("residual")
SPREAD = np.array([[100.0, 12.0], [12.0, 4.0]])


def test_it_takes_the_columns_that_are_both_selected_and_printed():
    def budgets(table3, study=STUDY):
        config = CONFIG.model_copy(update={"paper": Paper(table3=table3)})
        runs = residual.runs(Designs(config), study)
        assert all(run.repetitions == STUDY.repetitions for _, run in runs)
        return [labels["setting"] for labels, _ in runs]

    assert budgets(Table3(budgets=[3, 4])) == [3, 3, 3]
    assert budgets(Table3(budgets=[4])) == budgets(None) == []
    assert budgets(Table3(budgets=[3]), STUDY.model_copy(update={"protocol": "absent"})) == []


@pytest.mark.parametrize(
    ("chi_squared", "values", "p"), [(5.991, 2, 0.05), (58.124, 42, 0.05), (0, 6, 1), (1e6, 42, 0)]
)
def test_the_tail_matches_the_printed_tables(chi_squared, values, p):
    assert chance_of_exceeding(chi_squared, values) == pytest.approx(p, abs=1e-4)


def simulated_table(rng, ours, theirs, runs=21):
    """Two programs with the same true means, of which one prints a single decimal."""
    truth = rng.uniform(50, 200, (runs, 2))
    mine, printed = (
        truth + rng.multivariate_normal([0, 0], SPREAD / count, runs) for count in (ours, theirs)
    )
    return Comparison(mine, printed.round(1), np.tile(SPREAD, (runs, 1, 1)), ours)


def test_the_errors_are_calibrated():
    """At these sizes our error, theirs, the rounding and the correlation all matter."""
    rng = np.random.default_rng(1)
    tables = [simulated_table(rng, ours=4000, theirs=2000) for _ in range(1000)]
    misfits = [table.chi_squared(2000) for table in tables]
    assert np.mean(misfits) == pytest.approx(42, abs=1)
    assert np.var(misfits) == pytest.approx(2 * 42, rel=0.15)
    z = [np.divide(*table.percent_high(1, 2000)) for table in tables]
    assert np.std(z) == pytest.approx(1, abs=0.07)


def test_the_fit_finds_the_repetitions_although_ours_are_noisy_too():
    table = simulated_table(np.random.default_rng(1), ours=600, theirs=600, runs=1000)
    best, low, high = table.fitted_repetitions()
    assert low < 600 < high and low < best < high
    # 2,000 values give the total variance to √(2/2000), and theirs is about half of it.
    assert math.log(high / low) == pytest.approx(2 * 1.96 * 2 * math.sqrt(2 / 2000), rel=0.2)
    assert replace(table, printed=table.ours).fitted_repetitions()[2] == math.inf


def analysed(folder, early, late, scatter=0.0):
    """Our totals at T − 1 and T exceed the printed ones by `early` and `late`, ± `scatter`."""
    paper = published().query("table == 3").set_index(["setting", "policy", "metric"])["paper"]
    rng, runs = np.random.default_rng(1), []
    for number, (labels, _) in enumerate(residual.runs(Designs(CONFIG), STUDY)):
        printed = paper.sort_index()[labels["setting"], labels["policy"]]
        values = np.array([printed["compensation"], 0, printed["regret"], 0])
        mean = values + np.array([[9], [early], [late]]) + scatter * (-1) ** number
        outcome = Outcome(rng.normal(0, 2, (3, 4000)), np.arange(1, 4), mean, np.zeros((3, 4)))
        (path := folder / f"{number}.npz").write_bytes(store.encode([({}, outcome)]))
        runs.append(labels | {"path": str(path)})
    return residual.analyse(given("residual", runs))


def test_each_step_removes_its_own_part_of_the_gap(tmp_path):
    table = analysed(tmp_path, early=0.05, late=0.15)["residual"].set_index("step")
    misfit = table["chi_squared"]
    assert misfit["unchanged"] == pytest.approx(9 * misfit["one_step_early"])
    assert misfit["cut_off"] == pytest.approx(0, abs=1e-9)
    assert table["compensation_percent_high"]["unchanged"] > table["regret_percent_high"].max() > 0
    assert table["p"].isna().tolist() == [False, False, False, True]


@pytest.mark.parametrize(
    ("early", "late", "scatter", "explanation"),
    [
        (0, 0, 0, Explanation.CHANCE),
        (0.05, 0.2, 0, Explanation.TWO_DETAILS),
        (0.05, 0.2, 0.15, Explanation.THREE_DETAILS),
        (20, 21, 0, Explanation.NONE),
        (-0.3, -0.2, 0, Explanation.NONE),
    ],
)
def test_the_finding_follows_the_results(tmp_path, early, late, scatter, explanation):
    tables = analysed(tmp_path, early, late, scatter)
    (finding,) = residual.findings(tables)
    assert finding.headline == explanation.value
    low, high = tables["residual"].iloc[-1][["paper_repetitions_low", "paper_repetitions_high"]]
    assert says(finding.sentences[-1], *(f"{end:,.0f}" for end in (low, high) if end < math.inf))
    assert "inf" not in finding.sentences[-1]
