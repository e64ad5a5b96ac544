"""The slopes of the drift, and the baselines."""

from typing import Any

from incentive_bandits.model.settings import NonNegative, Positive, Settings
from incentive_bandits.paper.design import Design, Labelled, totals_only
from incentive_bandits.paper.protocol import Constants
from incentive_bandits.paper.settings import Sample, Series


class Drift(Settings):
    slopes: Series[NonNegative]
    cap: Positive
    base: Constants
    repetitions: Sample


def runs(design: Design, study: Drift) -> list[Labelled]:
    """Every scheme at every slope, beside greedy agents: unpaid, and given a fair start."""
    abrupt, continuous = design.protocol.abrupt, design.protocol.continuous
    found = []
    for family, experiment in ((abrupt, abrupt.at(study.base)), (continuous, continuous.at())):
        baselines: dict[str, Any] = {"greedy": {"kind": "greedy"}}
        restart = experiment["policies"]["ucb1"].get("restart_every")
        if restart:
            baselines["greedy_restarted"] = {"kind": "greedy", "restart_every": restart}
        # An index with no bonus is greedy, but for a paid pull of any arm that it knows nothing of.
        fair: dict[str, Any] = {
            "greedy_first_pulls": {"kind": "ucb1", "exploration": 0, "restart_every": restart}
        }
        if family is abrupt:
            tau = experiment["policies"]["swucb"]["tau"]
            fair = {"greedy_window": {"kind": "swucb", "xi": 0, "tau": tau}}
            baselines["greedy_window_unpaid"] = {"kind": "greedy", "tau": tau}
        experiment["policies"] |= baselines | fair
        experiment["repetitions"] = study.repetitions
        for kind, shape in (("linear", {}), ("saturating", {"cap": study.cap})):
            for slope in study.slopes:
                setting = {"kind": kind, "slope": slope, **shape} if slope else "none"
                labels: dict[str, Any] = {"drift": kind, "slope": slope}
                paid = [*family.POLICIES, *fair]
                found += design.runs(family, experiment | {"drift": setting}, paid, **labels)
                found += design.runs(family, experiment | {"drift": "none"}, baselines, **labels)
    return totals_only(found)
