"""Instances within the budget on which restarted schemes do badly."""

import math
from itertools import product
from typing import Annotated, Any

from pydantic import Field

from incentive_bandits.model.settings import NonNegative, Positive, Settings, Steps, Whole
from incentive_bandits.paper.design import Designs, Labelled, totals_only
from incentive_bandits.paper.settings import Grid, Series


class Instance(Settings):
    """Two Bernoulli arms around ½."""

    gap: Annotated[NonNegative, Field(le=1)]
    shrinks: bool = False
    """If so, the gap is this times (V/T)^⅓, and the arms swap as often as the budget allows."""

    def environment(self, horizon: int, budget: float) -> dict[str, Any]:
        gap = min(1.0, self.gap * (budget / horizon) ** (1 / 3)) if self.shrinks else self.gap
        swaps = min(int(budget / gap), horizon - 1) if self.shrinks and gap else 0
        half = math.floor(gap / 2 * 1e6) / 1e6  # The same on any platform, and within the budget.
        return {"kind": "abrupt", "means": [0.5 + half, 0.5 - half], "breakpoints": swaps}

    def assumptions(self) -> str:
        """Those of the paper's that it meets, with 2 and 3 read as docs/theory.md reads them."""
        return "1, 2 and 3" if self.gap and not self.shrinks else "1 only"


class WorstCase(Settings):
    protocol: str
    horizons: Series[Annotated[Steps, Field(ge=10)]]
    instances: dict[str, Instance]
    larger_c: Grid[Positive]
    """Further values of ε-greedy's c, which the paper does not state."""
    steps_per_run: Annotated[Whole, Field(ge=1)]
    resamples: Annotated[Whole, Field(ge=40, le=100_000)]


def runs(designs: Designs, study: WorstCase) -> list[Labelled]:
    if (design := designs.get(study.protocol)) is None:
        return []
    family, found = design.protocol.continuous, []
    budget = float(family.environment["budget"])
    for (name, instance), horizon in product(study.instances.items(), study.horizons):
        experiment = family.restarted_for(budget)
        experiment["horizon"] = horizon
        experiment["environment"] = instance.environment(horizon, budget)
        experiment["repetitions"] = design.afforded(study.steps_per_run, horizon)
        labels: dict[str, Any] = {
            "instance": name,
            "assumptions": instance.assumptions(),
            "horizon": horizon,
        }
        found += design.runs(family, experiment, variant="", **labels)
        restart = experiment["policies"]["epsilon_greedy"]["restart_every"]
        for c in study.larger_c:
            experiment["policies"]["epsilon_greedy"] = {
                "kind": "epsilon_greedy",
                "c": c,
                "restart_every": restart,
            }
            found += design.runs(
                family, experiment, ["epsilon_greedy"], variant=f"c = {c:g}", **labels
            )
    return totals_only(found)
