"""One problem's ranking, as numbers and in words."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Self

import pandas as pd

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import listed
from incentive_bandits.experiments.ranking.contests import Contest, in_words
from incentive_bandits.experiments.ranking.intervals import Estimate, may_be_cheapest
from incentive_bandits.model.outcome import Outcome


@dataclass(frozen=True)
class Standings:
    contest: Contest
    rows: pd.DataFrame
    """A row for each scheme, from the cheapest."""

    @classmethod
    def of(cls, contest: Contest, outcomes: Iterator[Outcome]) -> Self:
        """Take the outcomes of each entry's `points` in turn."""
        rows, costs, versions = [], [], len(contest.versions)
        for entry in contest.entries:
            own = list(islice(outcomes, versions + len(contest.resamples)))
            samples = [o.total("pseudo_regret") + o.total("compensation") for o in own]
            costs.append(Estimate.of(samples[:versions], samples[versions:]))
            means = {name: own[0].final(name)["mean"] for name in ("pseudo_regret", "compensation")}
            rows.append({"policy": entry.name, **means, "cost": sum(means.values())})
        frame = pd.DataFrame(rows)
        # No cost is below 0, and rounding must not put one outside an interval of no width.
        low, high = zip(*(cost.interval() for cost in costs), strict=True)
        frame["cost_low"] = pd.Series(low).clip(0, frame["cost"])
        frame["cost_high"] = pd.Series(high).clip(frame["cost"])
        cheapest = costs[frame["cost"].argmin()]
        frame["excess"] = frame["cost"] - frame["cost"].min()
        frame[["excess_low", "excess_high"]] = [
            (0.0, 0.0) if cost is cheapest else (cost - cheapest).interval() for cost in costs
        ]
        frame["may_be_best"] = may_be_cheapest(costs)
        frame["yours"] = [entry.yours for entry in contest.entries]
        return cls(contest, frame.sort_values("cost", kind="stable", ignore_index=True))

    @property
    def heading(self) -> str:
        """Which of several problems this is. It is empty if there is only one."""
        return in_words(self.contest.sweep)

    @property
    def shown(self) -> pd.DataFrame:
        """The rows, with each policy's label in place of its name."""
        labels = {entry.name: entry.label for entry in self.contest.entries}
        return self.rows.assign(policy=self.rows["policy"].map(labels))

    @property
    def contenders(self) -> list[str]:
        return list(self.shown.loc[self.rows["may_be_best"], "policy"])

    @property
    def verdict(self) -> str:
        names = self.contenders
        if len(names) == 1:
            first, second = self.shown.iloc[0], self.shown.iloc[1]
            saving = second["excess"] / second["cost"]
            return (
                f"The winner is {first['policy']}: it costs {saving:.{0 if saving > 0.1 else 1}%} "
                f"less than {second['policy']}, which comes next."
            )
        if len(names) == len(self.rows):
            return f"There is no winner: the {len(names)} schemes cannot be told apart."
        return f"There is no clear winner: {listed(names)} cannot be told apart."

    def table(self) -> Table:
        typical = float(self.rows["cost"].median())
        decimals = min(6, max(0, 2 - math.floor(math.log10(typical or 1))))  # Three digits.
        rows = [
            [
                row["policy"] + " (yours)" * row["yours"],
                *(f"{row[key]:,.{decimals}f}" for key in ("pseudo_regret", "compensation", "cost")),
                f"{row['cost_low']:,.{decimals}f} to {row['cost_high']:,.{decimals}f}",
                "yes" if row["may_be_best"] else "no",
            ]
            for row in self.shown.to_dict("records")
        ]
        header = ["scheme", "pseudo-regret", "compensation", "cost", "95% interval", "may be best"]
        return Table(header, rows, text_columns=1)

    @property
    def method(self) -> list[str]:
        """What a reader must know to judge the ranking, a sentence or two at a time."""
        problem, truth = self.contest.problem, self.contest.truth
        sources = "the simulation's error only"
        if self.contest.resamples:
            sources = (
                f"the log's sampling error, from {len(self.contest.resamples)} resamples, and "
                "allow for differences too small for it to show"
            )
        changes = f"{truth.breakpoints:,} breakpoint{'s' * (truth.breakpoints != 1)}"
        return [
            f"Cost is pseudo-regret + compensation over {problem.horizon:,} steps, as a mean of "
            f"{problem.repetitions:,} repetitions.",
            f"The intervals include {sources}.",
            f"The short list's windows, discounts and restarts were set for {changes}, "
            "with hindsight.",
            "The tuned_ schemes were tuned by a simpler search than frugal was.",
        ]
