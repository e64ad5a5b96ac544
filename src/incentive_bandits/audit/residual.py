"""Why Table 3 still differs slightly from ours under the inferred settings.

The points of the thesis's Figure 5.3 run from 0 to 4999, and the first holds no step. One of its
curves ends at 64.257, which is printed as 64.2. The 2,000 repetitions are stated only for figures.
"""

import math
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from incentive_bandits.display.formats import Table, estimate
from incentive_bandits.display.names import settings_of
from incentive_bandits.model.outcome import Z95
from incentive_bandits.model.settings import Settings
from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper import table3
from incentive_bandits.paper.aggregate import METRICS
from incentive_bandits.paper.design import Designs, Labelled
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.published import CELL, published
from incentive_bandits.paper.settings import Sample
from incentive_bandits.study import Given, Study, Tables


class Residual(Settings):
    protocol: str
    repetitions: Sample


def runs(designs: Designs, study: Residual) -> list[Labelled]:
    """Those that the paper has values for, and whose curves hold the last step but one."""
    if (design := designs.get(study.protocol)) is None:
        return []
    printed = set(published().query("table == 3")["setting"])
    return [
        Labelled(labels, replace(run, repetitions=study.repetitions, stream="residual"))
        for labels, run in table3.runs(design)
        if labels["setting"] in printed and run.curve_points == run.horizon > 1
    ]


Floats = NDArray[np.float64]

LAST_DIGIT = 0.1
"""The table prints one decimal."""
CANDIDATES = np.unique(np.geomspace(1, 10**6, 3000).round().astype(int))
"""The numbers of repetitions that the fit tries, about 0.5% apart."""


@dataclass(frozen=True)
class Comparison:
    """A run gives two values, regret and compensation, whose errors are correlated."""

    ours: Floats  # [run, value]
    printed: Floats  # [run, value]
    spread: Floats  # [run, value, value] the covariance of one repetition's totals
    repetitions: int  # ours

    def covariance(self, theirs: int) -> Floats:
        """Of ours less the printed values: our sampling error, theirs, and the lost decimals."""
        sampling = self.spread * (1 / self.repetitions + 1 / theirs)
        return sampling + np.eye(2) * LAST_DIGIT**2 / 12

    def chi_squared(self, theirs: int) -> float:
        gaps = (self.ours - self.printed)[..., None]
        return float((gaps * np.linalg.solve(self.covariance(theirs), gaps)).sum())

    def fitted_repetitions(self) -> tuple[int, int, float]:
        """The most likely number behind the table, and its 95% likelihood-ratio interval.

        The interval has no upper end if a table without sampling error would fit as well.
        """
        deviance = np.array(
            [
                self.chi_squared(n) + np.linalg.slogdet(self.covariance(n))[1].sum()
                for n in CANDIDATES
            ]
        )
        plausible = CANDIDATES[deviance <= deviance.min() + Z95**2]
        high = math.inf if plausible[-1] == CANDIDATES[-1] else float(plausible[-1])
        return int(CANDIDATES[deviance.argmin()]), int(plausible[0]), high

    def percent_high(self, value: int, theirs: int) -> tuple[float, float]:
        """How far one of the two values lies above the table on average, and the standard error."""
        printed = self.printed[:, value]
        variances = self.covariance(theirs)[:, value, value] / printed**2
        excess = (self.ours[:, value] / printed - 1).mean()
        return 100 * float(excess), 100 * math.sqrt(variances.sum()) / len(printed)


def chance_of_exceeding(chi_squared: float, values: int) -> float:
    """The tail of the χ² distribution. For an even number of values it is a Poisson sum."""
    half = chi_squared / 2
    term, total = math.exp(-half), 0.0
    for count in range(1, values // 2 + 1):
        total, term = total + term, term * half / count
    return total


def analyse(given: Given[Residual]) -> Tables:
    table = published().query("table == 3")
    stated = int(table["paper_repetitions"].max())
    whole, early = _comparisons(given.runs, table)
    # A value that was cut off lies, on average, half of the last digit above what is printed.
    cut_off = replace(early, printed=early.printed + LAST_DIGIT / 2)
    fitted, low, high = cut_off.fitted_repetitions()
    rows = [
        _row("unchanged", whole, stated),
        _row("one_step_early", early, stated),
        _row("cut_off", cut_off, stated),
        # A spread that is fitted to the gaps makes χ² small by construction, so it gets no p.
        _row("fitted_repetitions", cut_off, fitted)
        | {"p": math.nan, "paper_repetitions_low": low, "paper_repetitions_high": high},
    ]
    frame = pd.DataFrame(rows)
    frame.insert(0, "protocol", given.settings.protocol)
    return {"residual": frame}


def _comparisons(runs: list[dict[str, Any]], table: pd.DataFrame) -> tuple[Comparison, Comparison]:
    """With our totals at the horizon T, and at T − 1. One step hardly changes their spread."""
    paper = table.set_index(CELL)["paper"].to_dict()
    ends, printed, spread = [], [], []
    for run in runs:
        outcome, recorded = load_outcome(run["path"]), (run["regret"], "compensation")
        ends.append([outcome.curve(metric)["mean"][-2:] for metric in recorded])
        printed.append([paper[3, run["setting"], run["policy"], metric] for metric in METRICS])
        spread.append(np.cov([outcome.total(metric) for metric in recorded]))
    early, whole = np.moveaxis(np.array(ends), -1, 0)
    comparison = Comparison(whole, np.array(printed), np.array(spread), outcome.totals.shape[1])
    return comparison, replace(comparison, ours=early)


def _row(step: str, comparison: Comparison, theirs: int) -> dict[str, Any]:
    chi_squared, values = comparison.chi_squared(theirs), comparison.printed.size
    row = {
        "step": step,
        "values": values,
        "chi_squared": chi_squared,
        "p": chance_of_exceeding(chi_squared, values),
    }
    for place, metric in enumerate(METRICS):
        mean, se = comparison.percent_high(place, theirs)
        row |= {f"{metric}_percent_high": mean, f"{metric}_percent_high_se": se}
    return row | {"repetitions": comparison.repetitions, "paper_repetitions": theirs}


SIGNIFICANCE = 0.05
CLOSE_PERCENT = 1.0
"""Details as small as these cannot explain a table that is further off than this on average."""
STEPS = {
    "unchanged": ("As we compare it elsewhere", ""),
    "one_step_early": ("Its totals stop one step early", "The thesis's curves end a step early"),
    "cut_off": ("Its values are cut off, not rounded", "One value in the thesis"),
    "fitted_repetitions": ("It averages {:,} repetitions", "None: this number is fitted"),
}


class Explanation(Enum):
    CHANCE = "At this precision, Table 3 differs from ours no more than chance would explain"
    NONE = "Stopping early and cutting off decimals do not explain how Table 3 differs from ours"
    TWO_DETAILS = "Stopping early and cutting off decimals explain Table 3's difference from ours"
    THREE_DETAILS = "Our Table 3 is very slightly off the paper's, and three details could be why"


def findings(tables: Tables) -> list[Finding]:
    steps = {row["step"]: row for row in tables["residual"].to_dict("records")}
    first, fitted = steps["unchanged"], steps["fitted_repetitions"]
    sentences = [
        f"Under {settings_of(first['protocol'])} the misfit, χ², is {first['chi_squared']:,.0f}, "
        f"where chance alone would give about {first['values']}.",
        "Each row adds one change to how we read the paper's table.",
        f"The last row fits the number of repetitions (95% interval: {_interval(fitted)}), so its "
        "misfit is small by construction.",
    ]
    rows = [
        [
            STEPS[step][0].format(row["paper_repetitions"]),
            STEPS[step][1],
            f"{row['chi_squared']:,.0f}",
            estimate(row["compensation_percent_high"], row["compensation_percent_high_se"], 2),
        ]
        for step, row in steps.items()
    ]
    header = ["Reading of Table 3", "Separate evidence", "χ²", "Our compensation is higher by (%)"]
    headline = _explanation(steps).value
    return [Finding(Part.REPLICATION, headline, sentences, Table(header, rows, 2))]


def _explanation(steps: dict[str, dict[Any, Any]]) -> Explanation:
    first, read_anew = steps["unchanged"], steps["cut_off"]
    if first["p"] >= SIGNIFICANCE:
        return Explanation.CHANCE
    off = max(abs(read_anew[f"{metric}_percent_high"]) for metric in METRICS)
    if off > CLOSE_PERCENT or read_anew["chi_squared"] >= first["chi_squared"]:
        return Explanation.NONE
    return Explanation.TWO_DETAILS if read_anew["p"] >= SIGNIFICANCE else Explanation.THREE_DETAILS


def _interval(fitted: dict[Any, Any]) -> str:
    low, high = fitted["paper_repetitions_low"], fitted["paper_repetitions_high"]
    return f"{low:,.0f} or more" if math.isinf(high) else f"{low:,.0f} to {high:,.0f}"


STUDY = Study(
    __name__,
    title="What is left of the difference in Table 3",
    settings=Residual,
    runs=runs,
    analyse=analyse,
    findings=findings,
    tables={"residual": "The misfit after each change"},
)
