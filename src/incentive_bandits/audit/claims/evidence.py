"""The measurements by which claims are judged, each for one protocol."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from incentive_bandits.audit.claims import verdicts
from incentive_bandits.display.names import title
from incentive_bandits.model.outcome import Z95
from incentive_bandits.paper.theorems import BOUNDS
from incentive_bandits.study.estimates import Estimate, estimates
from incentive_bandits.study.exponents import slope_weights


class NotMeasured(Exception):
    """The config left out the data that a claim needs."""


class NotTested(Exception):
    """The data are there, but do not vary what the claim is about. The message says how."""


class Judgement(NamedTuple):
    verdict: str
    evidence: str


@dataclass(frozen=True)
class Evidence:
    frames: dict[str, pd.DataFrame]
    """One protocol's rows of each table that the study reads."""
    standard_errors: float
    exponent_margin: float
    tuning_margin: float

    def beats_ucb1_in_figures(self, policy: str, after_breakpoint: bool = False) -> Judgement:
        gains = []
        for figure in ("figure2", "figure3"):
            ucb1, other = (self._regret(figure, p, after_breakpoint) for p in ("ucb1", policy))
            gains.append(ucb1.minus(other))
        shown = " and ".join(f"{gain.mean:+.1f} ± {gain.se:.1f}" for gain in gains)
        return Judgement(self._all_positive(gains), f"UCB1 minus {title(policy)}: {shown}")

    def beats_ucb1_in_table(self, policy: str) -> Judgement:
        ucb1, other = (
            self._estimates("table2", policy=p, metric="regret") for p in ("ucb1", policy)
        )
        return self._ahead(ucb1, other, f"UCB1 minus {title(policy)}")

    def beats_ucb1_retuned(self, policy: str) -> Judgement:
        rows = self.rows("tuning", policy=policy)
        ucb1, best = (estimates(rows, f"{name}_regret", f"{name}_se") for name in ("ucb1", "best"))
        return self._ahead(ucb1, best, f"UCB1 minus {title(policy)}")

    def tuned(self, policy: str) -> Judgement:
        rows = self.rows("tuning", policy=policy).to_dict("records")
        found = [
            verdicts.negligible(
                row["authors_excess"],
                row["authors_excess_se"],
                row["authors_precision"],
                row["threshold"],
                self.tuning_margin * abs(row["authors_best_regret"]),
            )
            for row in rows
        ]
        worst = max(row["authors_excess"] / abs(row["authors_best_regret"]) for row in rows)
        return Judgement(
            verdicts.all_of(found),
            f"at the authors' precision another constant stands out for "
            f"{found.count(verdicts.NOT_SUPPORTED)} of {len(rows)} values of β; "
            f"the largest excess is {worst:.1%}",
        )

    def table_within(
        self, table: str, policies: Sequence[str], metrics: Sequence[str]
    ) -> Judgement:
        found, words = [], []
        for policy in policies:
            for metric in metrics:
                fit, bound = self._exponent(table, policy, metric), BOUNDS[policy, metric].change
                found.append(verdicts.within_order(fit.mean + Z95 * fit.se, float(bound)))
                name = f"{title(policy)} {metric} " if len(policies) * len(metrics) > 1 else ""
                words.append(f"{name}exponent {fit.mean:.3f} ± {fit.se:.3f} against {bound}")
        return Judgement(verdicts.all_of(found), "; ".join(words))

    def compensation_grows_faster(self, table: str, fast: str, slow: str) -> Judgement:
        """By the exponent along a table or, for `growth`, with γ_C and τ_C held fixed."""
        a, b = (self._exponent(table, policy, "compensation") for policy in (fast, slow))
        words = f"exponent {a.mean:.3f} for {title(fast)}, {b.mean:.3f} for {title(slow)}"
        return Judgement(self._all_positive([a.minus(b)]), words)

    def compensation_rises_less(self, steady: str, other: str) -> Judgement:
        rises = []
        for policy in (steady, other):
            row = self._estimates("table3", at_least=2, policy=policy, metric="compensation")
            rises.append(row[-1].minus(row[0]))
        words = f"{rises[0].mean:+.1f} for {title(steady)}, {rises[1].mean:+.1f} for {title(other)}"
        return Judgement(
            self._all_positive([rises[1].minus(rises[0])]), f"across the table: {words}"
        )

    def order(self, policy: str, metric: str, variable: str) -> Judgement:
        """By the slope. The paper's lemmas are so loose that staying below one is not support."""
        where: dict[str, Any] = {"policy": policy, "metric": metric, "variable": variable}
        verdict, words = _slope(self.rows("growth", **where).iloc[0])
        points = self.rows("growth_curves", **where).dropna(subset="bound")
        room = estimates(points.assign(mean=points["bound"] - points["mean"]))
        if self._all_positive(room) == verdicts.NOT_SUPPORTED:
            lemma = "Lemma 5" if policy == "swucb" else "Lemma 6 at λ = 1"
            return Judgement(verdicts.NOT_SUPPORTED, f"above the paper's {lemma}; {words}")
        return Judgement(verdict, words)

    def worst_case(self, policy: str, metric: str) -> Judgement:
        fits = self.rows("worst_case", policy=policy, metric=metric)
        fits = fits[fits["variant"].isna()].dropna(subset="adjusted")
        if fits.empty:
            raise NotMeasured
        steepest = fits.sort_values("adjusted_high").iloc[-1]
        verdict, words = _slope(steepest)
        instance = f"“{steepest['instance']}” (assumptions met: {steepest['assumptions']})"
        return Judgement(verdict, f"steepest on {instance}: {words}")

    def sublinear(self) -> Judgement:
        fits = self.rows("growth", variable="horizon")
        found = [verdicts.within_order(high, 1 - self.exponent_margin) for high in fits["high"]]
        words = f"the largest raw exponent is {fits['exponent'].max():.3f}"
        return Judgement(verdicts.all_of(found), words)

    def beats_under_drift(self, environment: str, policy: str, baseline: str) -> Judgement:
        where: dict[str, Any] = {"environment": environment, "metric": "pseudo_regret"}
        theirs, ours = (self._estimates("drift", policy=p, **where) for p in (baseline, policy))
        return self._ahead(theirs, ours, "pseudo-regret saved")

    def _ahead(self, theirs: list[Estimate], ours: list[Estimate], what: str) -> Judgement:
        gains = [a.minus(b) for a, b in zip(theirs, ours, strict=True)]
        found = [verdicts.positive(*gain, self.standard_errors) for gain in gains]
        ahead, behind = found.count(verdicts.SUPPORTED), found.count(verdicts.NOT_SUPPORTED)
        span = f"from {min(gains).mean:+.1f} to {max(gains).mean:+.1f}"
        words = f"ahead in {ahead} and behind in {behind} of {len(gains)}; {what}: {span}"
        return Judgement(verdicts.all_of(found), words)

    def rows(self, frame: str, at_least: int = 1, **where: Any) -> pd.DataFrame:
        if frame not in self.frames:
            raise NotMeasured
        rows = self.frames[frame]
        for column, value in where.items():
            rows = rows[rows[column] == value]
        if len(rows) < at_least:
            raise NotMeasured
        if frame == "table3" and not rows["follows_budget"].all():
            raise NotTested("V_T changes the batch size alone, and not the environment")
        return rows

    def _estimates(self, frame: str, at_least: int = 1, **where: Any) -> list[Estimate]:
        return estimates(self.rows(frame, at_least, **where))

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
            fit = self.rows(frame, policy=policy, metric=metric, variable="breakpoints").iloc[0]
            return Estimate(fit["exponent"], (fit["high"] - fit["low"]) / (2 * Z95))
        rows = self.rows(frame, at_least=2, policy=policy, metric=metric)
        if (rows["mean"] <= 0).any():
            return Estimate(math.nan, math.nan)
        weights = slope_weights(rows["setting"].to_numpy(float))
        se = np.linalg.norm(weights * rows["se"] / rows["mean"])
        return Estimate(float(weights @ np.log(rows["mean"])), float(se))

    def _all_positive(self, estimates: list[Estimate]) -> str:
        return verdicts.all_of(verdicts.positive(*e, self.standard_errors) for e in estimates)


def _slope(fit: Any) -> Judgement:
    low, high = fit["adjusted_low"], fit["adjusted_high"]
    words = f"exponent {fit['adjusted']:.3f} [{low:.3f}, {high:.3f}]"
    if fit["log_power"]:
        words += f" with the logarithm divided out, {fit['exponent']:.3f} raw"
    words += f", over the range {fit['first']:,.0f} to {fit['last']:,.0f}"
    return Judgement(verdicts.within_order(high, fit["claimed"]), words)
