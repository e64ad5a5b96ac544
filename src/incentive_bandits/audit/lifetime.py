"""What the schemes pay when the agents see ratings that do not forget with the policy."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Iterator
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import capital, in_full, listed
from incentive_bandits.model import environments
from incentive_bandits.model.settings import Horizon, NonNegative, Settings, Steps
from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper.design import Designs, Labelled, totals_only
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.protocol import Constants, Family, Protocol
from incentive_bandits.paper.settings import Sample, Series
from incentive_bandits.paper.theorems import SCHEMES
from incentive_bandits.settings import formulas
from incentive_bandits.study import Drawing, Given, Study, Tables

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FALL = "fall"
"""The problem of the lower bound in docs/proofs/lifetime.md, but with noisy rewards."""
BEFORE, AFTER, STEADY = 0.9, 0.1, 0.5
RELENTING = "frugal_relenting"


class Lifetime(Settings):
    protocol: str
    horizons: Series[Horizon]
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
    environment = environments.Table(
        kind="table", starts=np.array([1, horizon // 2 + 1]), rows=means
    )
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


def _batch(policy: dict[str, Any], horizon: int, environment: environments.Table) -> int:
    """The formula's σ, moved so that the batches are odd in number and the fall is amid one.

    Otherwise the totals would jump about with how soon after the fall a restart happens to come.
    """
    batches = horizon / formulas.batch(policy["restart_every"], horizon, environment)
    return math.ceil(horizon / (2 * math.floor(batches / 2) + 1))


LABELS = ["protocol", "problem", "policy", "agents_see"]


def analyse(given: Given[Lifetime]) -> Tables:
    rows = []
    for run in given.runs:
        outcome, labels = load_outcome(run["path"]), {key: run[key] for key in LABELS}
        rows += [
            labels | {"metric": metric, "horizon": run["horizon"], **outcome.final(metric)}
            for metric in ("compensation", "pseudo_regret")
        ]
    all_series = pd.DataFrame(rows).groupby([*LABELS, "metric"], sort=False)
    return {"lifetime": pd.concat(_with_exponents(series) for _, series in all_series)}


def _with_exponents(series: pd.DataFrame) -> pd.DataFrame:
    """Add the log-log slope from the first horizon to each later one. The runs are independent."""
    means = series["mean"].where(series["mean"] > 0)
    span = (series["horizon"] / series["horizon"].iloc[0]).map(np.log).iloc[1:]
    variance = (series["se"] / means) ** 2  # Of the mean's logarithm.
    return series.assign(
        exponent=(means / means.iloc[0]).map(np.log) / span,
        exponent_se=(variance + variance.iloc[0]) ** 0.5 / span,
    )


NEARLY_LINEAR = 0.85
"""From this exponent on, we say that a total grows about in proportion to the horizon."""


def on_the_fall(table: pd.DataFrame, metric: str = "compensation") -> pd.DataFrame:
    return table[(table["problem"] == FALL) & (table["metric"] == metric)]


def at_the_end(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.query("horizon == horizon.max()")


def recent_view(table: pd.DataFrame) -> str:
    """The label of `{last: n}`, such as "last 100"."""
    return next(str(view) for view in table["agents_see"] if view.startswith("last"))


def nearly_linear(table: pd.DataFrame, view: str) -> list[str]:
    """The policies whose compensation grows about in proportion to the horizon."""
    ends = at_the_end(on_the_fall(table))
    return list(ends[(ends["agents_see"] == view) & (ends["exponent"] >= NEARLY_LINEAR)]["policy"])


def scheme_name(policy: str) -> str:
    restarted = SCHEMES.get(policy) == "continuous"
    return f"restarted {in_full(policy)}" if restarted else in_full(policy)


def schemes_named(policies: list[str]) -> str:
    """Where both versions of frugal are meant, it is named once."""
    return listed(
        scheme_name(p) for p in policies if p != "frugal_probing" or "frugal" not in policies
    )


def headline(table: pd.DataFrame) -> str:
    schemes, hurt = on_the_fall(table)["policy"].nunique(), nearly_linear(table, "all")
    if not hurt:
        return "With lifetime ratings, every scheme's payments grew more slowly than time"
    who = "every scheme" if len(hurt) == schemes else f"{len(hurt)} of {schemes} schemes"
    return f"If users see the average of all reports ever, payments per step stay high for {who}"


def how_payments_go(table: pd.DataFrame, view: str) -> str:
    """What the payments per step do in longer runs, when the agents see this."""
    steady = nearly_linear(table, view)
    if len(steady) == on_the_fall(table)["policy"].nunique():
        return "all stay high"
    return f"fall, except for {schemes_named(steady)}" if steady else "all fall"


def findings(tables: Tables) -> list[Finding]:
    table = tables["lifetime"]
    recent, last = recent_view(table), table["horizon"].max()
    paid, regret = (
        at_the_end(on_the_fall(table, metric)).set_index(["policy", "agents_see"])["mean"]
        for metric in ("compensation", "pseudo_regret")
    )

    def relenting(view: str) -> str:
        before, after = (paid[p, view] + regret[p, view] for p in ("frugal", RELENTING))
        return f"from {before:,.0f} to {after:,.0f}"

    sentences = [
        "A lifetime rating keeps a fallen arm looking good, so users must be paid to avoid it.",
        f"If users see only the {recent} reports, the payments per step "
        f"{how_payments_go(table, recent)}.",
        "Our own scheme, frugal, can relent: it then sometimes lets a user have the top-rated arm.",
        f"That takes its regret plus payments {relenting(recent)} with the {recent} reports.",
        f"With lifetime ratings, it takes them {relenting('all')}.",
    ]
    rows = [
        [capital(scheme_name(policy))]
        + [f"{paid[policy, view]:,.0f}" for view in ("policy", recent, "all")]
        for policy in paid.index.unique("policy")
    ]
    header = [f"Total paid in {last:,} steps, when users see"]
    header += ["The scheme's averages", f"The {recent} reports", "Lifetime ratings"]
    summary = Table(header, rows, text_columns=1)
    return [Finding(Part.FURTHER, headline(table), sentences, summary, "lifetime")]


_GROUPS = {
    "The paper's\nschemes": (style.ACCENT, "-", tuple(SCHEMES)),
    "Frugal (ours)": (style.PALETTE[1], "-", ("frugal", "frugal_probing")),
    "Frugal with\nrelenting": (style.PALETTE[2], "--", (RELENTING,)),
}


def draw(tables: Tables) -> Figure:
    table = tables["lifetime"]
    rows, recent = on_the_fall(table), recent_view(table)
    rows = rows.assign(mean=rows["mean"] / rows["horizon"], se=rows["se"] / rows["horizon"])
    views = {
        "policy": "Users see the\nscheme's own averages",
        "all": "Users see the average\nof all reports ever",
        recent: f"Users see the\n{recent} reports",
    }
    figure = style.Sheet(3.8)
    panels = figure.subplots(1, len(views), sharex=True, sharey=True)
    for axes, (view, heading) in zip(panels, views.items(), strict=True):
        lines = dict(list(rows[rows["agents_see"] == view].groupby("policy", sort=False)))
        ends = []
        for name, (colour, dashes, policies) in _GROUPS.items():
            for policy in policies:
                style.band(axes, lines[policy], colour, x="horizon", linestyle=dashes)
            top = max(lines[policy]["mean"].iloc[-1] for policy in policies)
            ends.append(labels.LineEnd(name, rows["horizon"].max(), top, colour))
        axes.set(xscale="log", yscale="log", xlabel="Steps in the run")
        axes.set_title(heading, loc="left")
        outcome = textwrap.fill(capital(how_payments_go(table, view)), 16)
        axes.text(0.06, 0.05, outcome, transform=axes.transAxes, weight="bold", size=9)
    labels.label_lines(axes, ends)
    panels[0].set_ylabel("Compensation per step")
    style.step_ticks(axes.xaxis)
    style.plain_log_ticks(axes.yaxis)
    detail = "A flat line means that the total paid grows in proportion to time. Falling is better."
    labels.headline(figure, headline(table), detail)
    return figure


STUDY = Study(
    __name__,
    title="What the agents see",
    settings=Lifetime,
    runs=runs,
    analyse=analyse,
    findings=findings,
    tables={"lifetime": "The totals at each horizon"},
    figures={
        "lifetime": Drawing(
            draw,
            f"One arm's mean falls from {BEFORE} to {AFTER} halfway, and the other stays at "
            f"{STEADY}. Each line is one scheme, with its 95% band.",
        ),
    },
    quoted={"NEARLY_LINEAR": NEARLY_LINEAR},
)
