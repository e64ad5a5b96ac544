"""The measurements by which claims are judged, each for one protocol."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from incentive_bandits.display.names import title
from incentive_bandits.model.outcome import Z95
from incentive_bandits.paper.exponents import slope_weights
from incentive_bandits.paper.theorems import BOUNDS, METRICS
from incentive_bandits.studies.claims import verdicts


class NotMeasured(Exception):
    """The config left out the data that a claim needs."""


class Finding(NamedTuple):
    verdict: str
    evidence: str


class Estimate(NamedTuple):
    mean: float
    se: float

    def minus(self, other: "Estimate") -> "Estimate":
        """The difference from an independent estimate."""
        return Estimate(self.mean - other.mean, math.hypot(self.se, other.se))


@dataclass(frozen=True)
class Evidence:
    frames: dict[str, pd.DataFrame]
    """One protocol's rows of table2, table3, figure2, figure3, growth, tuning and drift."""
    standard_errors: float
    exponent_margin: float
    tuning_margin: float

    def beats_ucb1_in_figures(self, policy: str, after_breakpoint: bool = False) -> Finding:
        gains = []
        for figure in ("figure2", "figure3"):
            ucb1, other = (self._regret(figure, p, after_breakpoint) for p in ("ucb1", policy))
            gains.append(ucb1.minus(other))
        shown = " and ".join(f"{gain.mean:+.1f} ± {gain.se:.1f}" for gain in gains)
        return Finding(self._all_positive(gains), f"UCB1 minus {title(policy)}: {shown}")

    def beats_ucb1_in_table(self, policy: str) -> Finding:
        ucb1, other = (
            self._estimates("table2", policy=p, metric="regret") for p in ("ucb1", policy)
        )
        gains = [a.minus(b) for a, b in zip(ucb1, other, strict=True)]
        return Finding(self._all_positive(gains), f"UCB1 minus {title(policy)}: {_span(gains)}")

    def tuned(self, policy: str) -> Finding:
        rows = self._rows("tuning", policy=policy).to_dict("records")
        found = [
            verdicts.negligible(
                row["excess"],
                row["excess_se"],
                self.standard_errors,
                self.tuning_margin * abs(row["best_regret"]),
            )
            for row in rows
        ]
        worst = max(row["excess"] / abs(row["best_regret"]) for row in rows)
        return Finding(
            verdicts.all_of(found),
            f"another constant is better for {found.count(verdicts.NOT_SUPPORTED)} of {len(rows)} "
            f"values of β; the largest excess regret is {worst:.1%}",
        )

    def table_within(self, table: str, policies: Sequence[str], metrics: Sequence[str]) -> Finding:
        found, words = [], []
        for policy in policies:
            for metric in metrics:
                fit, bound = self._exponent(table, policy, metric), BOUNDS[policy, metric].change
                low, high = fit.mean - Z95 * fit.se, fit.mean + Z95 * fit.se
                found.append(verdicts.at_most(low, high, float(bound), self.exponent_margin))
                name = f"{title(policy)} {metric} " if len(policies) * len(metrics) > 1 else ""
                words.append(f"{name}exponent {fit.mean:.3f} ± {fit.se:.3f} against {bound}")
        return Finding(verdicts.all_of(found), "; ".join(words))

    def compensation_grows_faster(self, table: str, fast: str, slow: str) -> Finding:
        """By the exponent along a table or, for `growth`, with γ_C and τ_C held fixed."""
        a, b = (self._exponent(table, policy, "compensation") for policy in (fast, slow))
        words = f"exponent {a.mean:.3f} for {title(fast)}, {b.mean:.3f} for {title(slow)}"
        return Finding(self._all_positive([a.minus(b)]), words)

    def compensation_rises_less(self, steady: str, other: str) -> Finding:
        rises = []
        for policy in (steady, other):
            row = self._estimates("table3", at_least=2, policy=policy, metric="compensation")
            rises.append(row[-1].minus(row[0]))
        words = f"{rises[0].mean:+.1f} for {title(steady)}, {rises[1].mean:+.1f} for {title(other)}"
        return Finding(self._all_positive([rises[1].minus(rises[0])]), f"across the table: {words}")

    def order(self, policy: str, metric: str, variable: str) -> Finding:
        fit = self._rows("growth", policy=policy, metric=metric, variable=variable).iloc[0]
        low, high = fit["adjusted_low"], fit["adjusted_high"]
        words = f"exponent {fit['adjusted']:.3f} [{low:.3f}, {high:.3f}]"
        if variable == "horizon":
            words += f" with the logarithm divided out, {fit['exponent']:.3f} raw"
        return Finding(verdicts.at_most(low, high, fit["claimed"], self.exponent_margin), words)

    def sublinear(self) -> Finding:
        fits = pd.concat(self._rows("growth", variable="horizon", metric=m) for m in METRICS)
        below = 1 - self.exponent_margin
        found = [
            verdicts.at_most(low, high, below, 0.0)
            for low, high in zip(fits["low"], fits["high"], strict=True)
        ]
        words = f"the largest raw exponent is {fits['exponent'].max():.3f}"
        return Finding(verdicts.all_of(found), words)

    def beats_greedy(self, environment: str, policies: Sequence[str], baseline: str) -> Finding:
        where: dict[str, Any] = {"environment": environment, "metric": "pseudo_regret"}
        greedy = self._estimates("drift", policy=baseline, **where)
        gains = [
            unpaid.minus(paid)
            for policy in policies
            for unpaid, paid in zip(
                greedy, self._estimates("drift", policy=policy, **where), strict=True
            )
        ]
        ahead = sum(self._all_positive([gain]) == verdicts.SUPPORTED for gain in gains)
        words = f"ahead in {ahead} of {len(gains)} cases; pseudo-regret saved: {_span(gains)}"
        return Finding(self._all_positive(gains), words)

    def _rows(self, frame: str, at_least: int = 1, **where: Any) -> pd.DataFrame:
        if frame not in self.frames:
            raise NotMeasured
        rows = self.frames[frame]
        for column, value in where.items():
            rows = rows[rows[column] == value]
        if len(rows) < at_least:
            raise NotMeasured
        return rows

    def _estimates(self, frame: str, at_least: int = 1, **where: Any) -> list[Estimate]:
        rows = self._rows(frame, at_least, **where)
        return list(map(Estimate, rows["mean"], rows["se"]))

    def _regret(self, figure: str, policy: str, after_breakpoint: bool) -> Estimate:
        total = self._estimates(figure, policy=policy, metric="regret")[-1]
        if not after_breakpoint:
            return total
        before = self._estimates(figure, policy=policy, metric="regret", breakpoint=True)[0]
        # Two points of one curve are correlated. The sum of their errors is an upper bound.
        return Estimate(total.mean - before.mean, total.se + before.se)

    def _exponent(self, frame: str, policy: str, metric: str) -> Estimate:
        """The log-log slope in β_T or V_T. A table's error comes from the delta method."""
        if frame == "growth":
            fit = self._rows(frame, policy=policy, metric=metric, variable="breakpoints").iloc[0]
            return Estimate(fit["exponent"], (fit["high"] - fit["low"]) / (2 * Z95))
        rows = self._rows(frame, at_least=2, policy=policy, metric=metric)
        if (rows["mean"] <= 0).any():
            return Estimate(math.nan, math.nan)
        weights = slope_weights(rows["setting"].to_numpy(float))
        se = np.linalg.norm(weights * rows["se"] / rows["mean"])
        return Estimate(float(weights @ np.log(rows["mean"])), float(se))

    def _all_positive(self, estimates: list[Estimate]) -> str:
        return verdicts.all_of(verdicts.positive(*e, self.standard_errors) for e in estimates)


def _span(estimates: list[Estimate]) -> str:
    return f"from {min(estimates).mean:+.1f} to {max(estimates).mean:+.1f}"
