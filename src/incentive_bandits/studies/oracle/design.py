"""The tables' own runs, each with the score of an oracle in its environment."""

import numpy as np

from incentive_bandits.model.feedback import PROJECTIONS, Gaussian, project
from incentive_bandits.model.run import Run
from incentive_bandits.model.settings import Settings
from incentive_bandits.paper import table2, table3
from incentive_bandits.paper.design import Design, Labelled

_STRETCH = 2**14


def runs(design: Design, study: Settings) -> list[Labelled]:
    scores: dict[str, float] = {}
    found = []
    for labels, run in table2.runs(design) + table3.runs(design):
        if (key := f"{run.environment} {run.horizon}") not in scores:
            scores[key] = oracle_score(run) if labels["regret"] == "feedback_regret" else 0.0
        found.append(Labelled(labels | {"oracle": scores[key], "horizon": run.horizon}, run))
    return found


def oracle_score(run: Run) -> float:
    """Σ P(μ*) − E P(X): the feedback regret of always pulling the best arm, unpaid."""
    if run.projection == "none":
        return 0.0
    projected = np.vectorize(
        lambda x: project(x, PROJECTIONS.index(run.projection)), otypes=[float]
    )
    total = 0.0
    for done in range(0, run.horizon, _STRETCH):
        steps = np.arange(done + 1, min(done + _STRETCH, run.horizon) + 1)
        best, counts = np.unique(
            run.environment.means_at(steps, run.horizon).max(axis=1), return_counts=True
        )
        if isinstance(run.noise, Gaussian):
            nodes, weights = np.polynomial.hermite_e.hermegauss(60)
            expected = projected(best[:, None] + run.noise.sd * nodes) @ weights / weights.sum()
        else:
            expected = best * projected(1.0) + (1 - best) * projected(0.0)
        total += counts @ (projected(best) - expected)
    return float(total)
