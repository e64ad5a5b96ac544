"""The appendix's bounds that can be evaluated, as printed. docs/theory.md discusses them."""

import math

from incentive_bandits.model.environments import Abrupt, Sinusoid
from incentive_bandits.model.run import Run


def lemma3_term(breakpoints: int, gamma: float, xi: float) -> float:
    """The part of Lemma 3's bound on an arm's wrong pulls that the breakpoints add, for K = 2."""
    return breakpoints * math.log((1 - gamma) * xi * math.log(1 + gamma)) / math.log(gamma)


def lemma5(horizon: int, breakpoints: int, tau: int, xi: float, gap: float, slope: float) -> float:
    """SWUCB's expected pulls of an arm while it is not the best. It needs ξ > ½."""
    log = math.log(tau)
    exploring = (slope * math.sqrt(tau) + 1) ** 2 * xi / gap**2 * math.ceil(horizon / tau) * log
    peeling = math.ceil(log / math.log(1 + 4 * math.sqrt(1 - 1 / (2 * xi))))
    return exploring + 2 * peeling * horizon / tau + tau * breakpoints + log**2


def lemma6(horizon: int, budget: float, arms: int) -> float:
    """The regret of a restarted scheme, with λ = 1."""
    return float(2 * (budget * arms * math.log(horizon)) ** (1 / 3) * horizon ** (2 / 3))


def gap_of(run: Run) -> float:
    """Δ, if the run has two arms that swap, a drift with a known slope and ξ > ½. Otherwise NaN."""
    means = run.environment.means if isinstance(run.environment, Abrupt) else ()
    covered = len(means) == 2 and getattr(run.policy, "xi", 0) > 0.5 and hasattr(run.drift, "slope")
    return (abs(means[0] - means[1]) or math.nan) if covered else math.nan


def pulls_bound(run: Run) -> float:
    """Lemma 5 for a run of SWUCB, or NaN where it does not apply."""
    if math.isnan(gap := gap_of(run)) or not run.policy.tau:
        return math.nan
    changes, (xi,) = int(run.environment.change_count(run.horizon)), run.policy.constants()
    return lemma5(run.horizon, changes, run.policy.tau, xi, gap, run.drift.constants()[0])


def regret_bound(run: Run) -> float:
    """A lemma's bound on the run's pseudo-regret, or NaN where none can be evaluated."""
    if isinstance(run.environment, Sinusoid):
        return lemma6(run.horizon, run.environment.budget, run.environment.arms)
    return 2 * gap_of(run) * pulls_bound(run)  # Each of the two arms is the worse for a time.
