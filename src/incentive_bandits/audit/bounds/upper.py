"""The upper bounds of docs/proofs/, with every constant written out.

Each scheme's function bounds the expected totals of a run that meets the proof's assumptions.
In the proofs' symbols, `width` is L, `cap` is B, `first` is b and `slope` is l.
"""

import math
from typing import NamedTuple

import numpy as np

from incentive_bandits.model.environments import Abrupt, Environment, Sinusoid
from incentive_bandits.model.run import Run


def limits(run: Run) -> dict[str, float]:
    """The bounds on the run's `regret` and `compensation`, where we have proved one."""
    return _BY_KIND[run.policy.kind](run)


def peeling(count: float, xi: float) -> int:
    """J(n): the noise outgrows its allowance with a probability of at most J(n)/n."""
    rho = math.sqrt(1 - 1 / (2 * xi))
    return math.ceil(math.log(count) / (2 * math.log((1 + rho) / (1 - rho))))


def payment_cap(run: Run) -> float:
    """B, which no payment exceeds. It is infinite if the lemma on payments gives none."""
    slope, caps = _slope(run), [math.inf]
    if run.projection == "clip":
        caps.append(1.0)
    if slope < 1:
        caps.append(1 / (1 - slope))
    if not run.policy.gamma and not run.policy.tau:
        pulls = math.ceil(slope)
        power = run.environment.arm_count() * (pulls * math.log1p(slope) - math.lgamma(pulls + 1))
        with np.errstate(over="ignore"):
            caps.append(float(np.exp(power)))
    return min(caps)


def variation(environment: Environment) -> float:
    """An upper bound on the total variation of a sinusoid or of abrupt changes."""
    if isinstance(environment, Sinusoid):
        return math.ceil(environment.budget)  # A whole budget is spent exactly.
    low, high = environment.mean_range(1)
    return environment.change_count(1) * (high - low)


def least_gap(environment: Abrupt) -> float:
    """Δ: how far the best arm leads the next."""
    *_, second, best = sorted(environment.means)
    return best - second


class _Changes(NamedTuple):
    """What the bounds for abrupt change need to know about the problem."""

    arms: int
    stretches: int
    gap: float
    widest_gap: float


def _changes(run: Run) -> _Changes:
    environment = run.environment
    assert isinstance(environment, Abrupt)
    widest = max(environment.means) - min(environment.means)
    return _Changes(
        environment.arm_count(), environment.breakpoints + 1, least_gap(environment), widest
    )


def _slope(run: Run) -> float:
    return run.drift.constants()[0]


def _first(run: Run, width: float) -> float:
    return max(1.0, payment_cap(run) / math.sqrt(width))


def _sliding_window(run: Run) -> dict[str, float]:
    arms, stretches, gap, widest_gap = _changes(run)
    horizon, tau, (xi,) = run.horizon, run.policy.tau or 0, run.policy.constants()
    width, blocks = xi * math.log(tau), math.ceil(horizon / tau)
    kappa = 1 + _first(run, width)
    enough = (2 + kappa * _slope(run)) ** 2 * width / gap**2
    wrong = stretches * tau + arms * blocks * (enough + 1) + arms * peeling(tau, xi) * horizon / tau
    paid = 3 * wrong + (2 * stretches - 1) * tau
    compensation = kappa * math.sqrt(width * arms * blocks * paid)
    return {"regret": widest_gap * wrong, "compensation": compensation}


def _discounted(run: Run) -> dict[str, float]:
    arms, stretches, gap, widest_gap = _changes(run)
    horizon, gamma, (xi,) = run.horizon, run.policy.gamma or 0, run.policy.constants()
    memory = 1 / (1 - gamma)
    delay, block = math.ceil(math.log(memory) / -math.log(gamma)), math.floor(memory)
    width, blocks = 4 * xi * math.log(memory), math.ceil(horizon / block)
    first = _first(run, width)
    kappa = (1 + math.sqrt(2)) * first
    enough = (2 + kappa * _slope(run)) ** 2 * width / gap**2
    unlucky = arms * peeling(memory, xi) * horizon / (memory - 1)
    wrong = stretches * delay + arms * blocks * (math.e * enough + 1) + unlucky
    paid = (1 + 3 * math.e) * wrong + (1 + math.e) * blocks + stretches * (delay + 2 * block)
    compensation = (first + 2 * math.sqrt(math.e)) * math.sqrt(width * arms * blocks * paid)
    return {"regret": widest_gap * wrong, "compensation": compensation}


def _batches(run: Run) -> tuple[int, int, int]:
    """K, σ and the number of batches."""
    return run.environment.arm_count(), run.batch(), math.ceil(run.horizon / run.batch())


def _ucb1(run: Run) -> dict[str, float]:
    arms, batch, batches = _batches(run)
    width = 2 * math.log(batch)
    kappa, scale = 1 + _first(run, width), math.sqrt(width * arms * batch)
    learning = 2 * arms + 2 * (2 + kappa * _slope(run)) * scale
    regret = 2 * batch * variation(run.environment) + batches * learning
    return {"regret": regret, "compensation": batches * kappa * scale}


def _epsilon_greedy(run: Run) -> dict[str, float]:
    arms, batch, batches = _batches(run)
    (c,) = run.policy.constants()
    return {"compensation": batches * payment_cap(run) * c * (arms - 1) * (1 + math.log(batch))}


def _thompson(run: Run) -> dict[str, float]:
    arms, batch, batches = _batches(run)
    scale = batches * math.sqrt(arms * batch * (1 + math.log(batch)))
    regret = 3 * batch * variation(run.environment) + 15 * (1 + _slope(run)) * scale
    return {"regret": regret, "compensation": 9 * scale}


_BY_KIND = {
    "swucb": _sliding_window,
    "ducb": _discounted,
    "ucb1": _ucb1,
    "epsilon_greedy": _epsilon_greedy,
    "thompson": _thompson,
}
