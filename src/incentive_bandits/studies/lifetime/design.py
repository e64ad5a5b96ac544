"""Each scheme under the three values of `agents_see`, at growing horizons."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from incentive_bandits.inputs import formulas
from incentive_bandits.model.environments import Table
from incentive_bandits.model.settings import NonNegative, Settings, Steps
from incentive_bandits.paper.design import Designs, Labelled, totals_only
from incentive_bandits.paper.protocol import Constants, Family, Protocol
from incentive_bandits.paper.settings import Sample, Series

FALL = "fall"
"""The problem of the lower bound in docs/proofs/lifetime.md, but with noisy rewards."""
BEFORE, AFTER, STEADY = 0.9, 0.1, 0.5
RELENTING = "frugal_relenting"


class Lifetime(Settings):
    protocol: str
    horizons: Series[Annotated[Steps, Field(ge=10)]]
    last: Steps
    """How many of each arm's reports the agents see under `{last: n}`."""
    slope: NonNegative
    base: Constants
    repetitions: Sample


def runs(designs: Designs, study: Lifetime) -> list[Labelled]:
    if (design := designs.get(study.protocol)) is None:
        return []
    views = {"policy": "policy", f"last {study.last}": {"last": study.last}, "all": "all"}
    found = []
    for horizon, (view, agents_see) in product(study.horizons, views.items()):
        shared = {
            "horizon": horizon,
            "repetitions": study.repetitions,
            "drift": {"kind": "linear", "slope": study.slope},
            "agents_see": agents_see,
        }
        for problem, family, experiment in _problems(design.protocol, study.base, horizon):
            labels: dict[str, Any] = {"problem": problem, "agents_see": view, "horizon": horizon}
            found += design.runs(family, experiment | shared, experiment["policies"], **labels)
    return totals_only(found)


def _problems(
    protocol: Protocol, base: Constants, horizon: int
) -> Iterator[tuple[str, Family, dict[str, Any]]]:
    """The fall with all the paper's schemes, and the paper's two problems with their own."""
    abrupt, sinusoid = protocol.abrupt.at(base), protocol.continuous.at()
    del abrupt["policies"]["ucb1"]  # It never forgets, so its own means are the lifetime ratings.
    forgetting = {
        "ducb": abrupt["policies"]["ducb"] | {"gamma": {"c": base.gamma_c, "breakpoints": 1}},
        "swucb": abrupt["policies"]["swucb"] | {"tau": {"c": base.tau_c, "breakpoints": 1}},
    }
    means = np.array([[BEFORE, STEADY], [AFTER, STEADY]])
    environment = Table(kind="table", starts=np.array([1, horizon // 2 + 1]), rows=means)
    restarted = {
        name: policy | {"restart_every": _batch(policy, horizon, environment)}
        for name, policy in protocol.continuous.restarted_for(BEFORE - AFTER)["policies"].items()
    }
    fall: dict[str, Any] = abrupt | {"environment": environment, "policies": forgetting | restarted}
    for experiment in (fall, abrupt, sinusoid):
        experiment["policies"]["frugal"] = "frugal"
        experiment["policies"]["frugal_probing"] = {"kind": "frugal", "probing": True}
        experiment["policies"][RELENTING] = {"kind": "frugal", "relent": True}
    yield FALL, protocol.abrupt, fall
    yield "abrupt", protocol.abrupt, abrupt
    yield "sinusoid", protocol.continuous, sinusoid


def _batch(policy: dict[str, Any], horizon: int, environment: Table) -> int:
    """The formula's σ, moved so that the batches are odd in number and the fall is amid one.

    Otherwise the totals would jump about with how soon after the fall a restart happens to come.
    """
    batches = horizon / formulas.batch(policy["restart_every"], horizon, environment)
    return math.ceil(horizon / (2 * math.floor(batches / 2) + 1))
