"""Whether the schemes withstand drift, and what the incentives add."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, in_full, listed, out_of, settings_of, title
from incentive_bandits.model.outcome import TOTALS
from incentive_bandits.model.settings import NonNegative, Positive, Settings
from incentive_bandits.model.store import load_outcome
from incentive_bandits.paper.design import Design, Labelled, totals_only
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.protocol import Constants
from incentive_bandits.paper.published import MAX_Z
from incentive_bandits.paper.settings import Sample, Series
from incentive_bandits.paper.theorems import SCHEMES
from incentive_bandits.study import Drawing, Given, Study, Tables, for_each_protocol
from incentive_bandits.study.estimates import Estimate, estimates

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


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


def analyse(given: Given[Drift]) -> Tables:
    rows = []
    for run in given.runs:
        labels = {"protocol": run["protocol"], "environment": run["family"]}
        labels |= {key: run[key] for key in ("drift", "slope", "policy")}
        outcome = load_outcome(run["path"])
        rows += [labels | {"metric": metric, **outcome.final(metric)} for metric in TOTALS]
    return {"drift": pd.DataFrame(rows)}


GREEDY = {"abrupt": "greedy_window", "continuous": "greedy_first_pulls"}
"""The greedy rule that forgets as each environment's schemes do, and pays for a first pull."""
_NAMES = {
    **dict.fromkeys(GREEDY.values(), "Greedy rule"),
    "greedy": "Unpaid greedy, never forgetting",
    "greedy_restarted": "Unpaid greedy, with restarts",
    "greedy_window_unpaid": "Unpaid greedy, with a window",
}


def policy_title(policy: object) -> str:
    return _NAMES.get(str(policy), capital(in_full(policy)))


def regrets(totals: pd.DataFrame, drift: str = "linear") -> pd.DataFrame:
    return totals[(totals["metric"] == "pseudo_regret") & (totals["drift"] == drift)]


def first_protocol(totals: pd.DataFrame) -> pd.DataFrame:
    return next(own for _, own in totals.groupby("protocol", sort=False))


def _by_policy(rows: pd.DataFrame) -> dict[str, Estimate]:
    return dict(zip(rows["policy"], estimates(rows), strict=True))


def against_greedy(totals: pd.DataFrame) -> pd.DataFrame:
    """For each protocol, environment and linear slope: the schemes beside the greedy rule."""
    case, cases = ["protocol", "environment", "slope"], []
    for names, rows in regrets(totals).groupby(case, sort=False):
        about, regret = dict(zip(case, names, strict=True)), _by_policy(rows)
        greedy = regret[GREEDY[str(about["environment"])]]
        schemes = [regret[name] for name in SCHEMES if SCHEMES[name] == about["environment"]]
        beats = [greedy.exceeds(scheme, MAX_Z) for scheme in schemes]
        cases.append(
            about
            | {"best": min(schemes).mean, "greedy": greedy.mean}
            | {"best_wins": greedy.exceeds(min(schemes), MAX_Z), "all_win": all(beats)}
        )
    return pd.DataFrame(cases)


def greedy_headline(totals: pd.DataFrame) -> str:
    cases = against_greedy(totals)
    others = cases[~cases["best_wins"]]
    start = "The paper's best scheme loses less reward than a simple greedy rule"
    if others.empty:
        return f"{start} at every drift that we tried"
    by_slope = cases.sort_values("slope").groupby(["protocol", "environment"])["best_wins"]
    only_past_some_slope = (others["slope"] > 0).all() and by_slope.is_monotonic_decreasing.all()
    if others["environment"].nunique() == 1 and only_past_some_slope:
        change = others["environment"].iloc[0]
        return f"{start}, unless change is {change} and payments inflate reports enough"
    count = out_of(cases["best_wins"].sum(), len(cases))
    return f"The paper's best scheme is clearly ahead of a simple greedy rule in {count} cases"


def ucb1_ahead(totals: pd.DataFrame, drift: str = "linear") -> list[str]:
    """The slopes at which UCB1's pseudo-regret is clearly below both DUCB's and SWUCB's."""
    slopes = []
    for slope, rows in regrets(totals, drift).query("environment == 'abrupt'").groupby("slope"):
        regret = _by_policy(rows)
        if all(regret[other].exceeds(regret["ucb1"], MAX_Z) for other in ("ducb", "swucb")):
            slopes.append(f"{slope:g}")
    return slopes


def where_ucb1_leads(totals: pd.DataFrame, drift: str = "linear") -> str:
    return _at_slopes(ucb1_ahead(totals, drift), totals)


def where_greedy_keeps_up(totals: pd.DataFrame) -> str:
    """Under abrupt change, where the paper's best scheme is not clearly ahead."""
    cases = against_greedy(totals).query("environment == 'abrupt' and not best_wins")
    return _at_slopes([f"{slope:g}" for slope in sorted(cases["slope"])], totals)


def _at_slopes(some: list[str], totals: pd.DataFrame) -> str:
    tried = [f"{slope:g}" for slope in sorted(totals["slope"].unique())]
    if some in ([], tried):
        return "at every slope" if some else "at no slope"
    if len(some) == 1:
        return f"only at slope {some[0]}"
    return f"from slope {some[0]}" if some == tried[-len(some) :] else f"at slopes {listed(some)}"


def ucb1_headline(totals: pd.DataFrame) -> str:
    """Of one protocol's totals."""
    linear, saturating = (where_ucb1_leads(totals, drift) for drift in ("linear", "saturating"))
    strongest = f"{totals['slope'].max():g}"
    if linear != saturating and all(
        strongest in ucb1_ahead(totals, d) for d in ("linear", "saturating")
    ):
        return "With strong enough drift, plain UCB1 beats the paper's two schemes that forget"
    start = f"Plain UCB1 beats discounted and sliding-window UCB {linear}"
    if linear == saturating:
        return f"{start} of the drift"
    return f"{start} under linear drift, but {saturating} under saturating drift"


def multiples(totals: pd.DataFrame) -> pd.DataFrame:
    """Each scheme's totals at the strongest drift, over those at the weakest, in every case."""
    shown = totals[totals["policy"].isin([*SCHEMES, *GREEDY.values()])].sort_values("slope")
    names = list(map(_scheme, shown["policy"], shown["environment"]))
    means = shown.assign(scheme=names).groupby(["scheme", "protocol", "drift", "metric"])["mean"]
    return (means.last() / means.first()).unstack("metric").reset_index()


def _scheme(policy: str, environment: str) -> str:
    if policy not in SCHEMES:
        return "restarted greedy rule" if environment == "continuous" else "windowed greedy rule"
    if environment == "continuous":
        return f"restarted {in_full(policy)}"
    return "plain UCB1" if policy == "ucb1" else in_full(policy)


def largest_harm(multiples: pd.DataFrame) -> str:
    regret, paid = multiples["pseudo_regret"].max(), multiples["compensation"].max()
    if not regret > 1:
        return "Inflating the reports more raises no scheme's regret"
    return (
        f"When payments strongly inflate reports, regret rises up to {regret:.1f} times, "
        f"and payments up to {paid:.1f} times"
    )


def findings(tables: Tables) -> list[Finding]:
    totals = tables["drift"]
    protocols = totals.groupby("protocol", sort=False)
    keeps_up, leads = (
        listed(f"{where(own)} under {settings_of(protocol)}" for protocol, own in protocols)
        for where in (where_greedy_keeps_up, where_ucb1_leads)
    )
    sentences = [
        "The greedy rule pays only for one pull of an arm of which it knows nothing.",
        "This compares pseudo-regret, and leaves out what each rule pays.",
        "The drift slope is how much a report rises for each unit paid.",
        f"With abrupt change, the best scheme loses its clear lead {keeps_up}.",
        f"Plain UCB1 is ahead of discounted and sliding-window UCB {leads}.",
    ]
    return [Finding(Part.FURTHER, greedy_headline(totals), sentences, figure="drift")]


_BEST = "The paper's\nbest scheme"


def draw(tables: Tables) -> Figure:
    totals = first_protocol(tables["drift"])
    panels = {}
    for environment, greedy in GREEDY.items():
        rows = regrets(totals[totals["environment"] == environment])
        schemes = rows[rows["policy"].map(SCHEMES) == environment]
        best = schemes.loc[schemes.groupby("slope")["mean"].idxmin()].assign(policy=_BEST)
        panels[f"{title(environment)} change"] = pd.concat([rows[rows["policy"] == greedy], best])
    return _pair(panels, greedy_headline(totals), "Linear drift")


def draw_ucb1(tables: Tables) -> Figure:
    totals = first_protocol(tables["drift"])
    abrupt = totals[(totals["environment"] == "abrupt") & totals["policy"].isin(SCHEMES)]
    panels = {f"{capital(d)} drift": regrets(abrupt, d) for d in ("linear", "saturating")}
    return _pair(panels, ucb1_headline(totals), "Abrupt change")


def draw_all(tables: Tables) -> Figure:
    totals = tables["drift"]
    factors_by_case = multiples(totals)
    weakest, strongest = totals["slope"].min(), totals["slope"].max()
    baseline = f"a drift slope of {weakest:g}" if weakest else "honest reports"
    worst = factors_by_case.groupby("scheme")[["pseudo_regret", "compensation"]].max()
    worst = worst.sort_values("pseudo_regret", ascending=False)
    figure = style.Sheet(1.7 + 0.26 * len(worst))
    panels = figure.subplots(1, 2, sharex=True, sharey=True)
    for axes, (metric, factors) in zip(panels, worst.items(), strict=True):
        labels.named_rows(axes, list(map(capital, worst.index)))
        for row, factor in enumerate(factors):
            colour = style.ALERT if factor == factors.max() else style.GREY
            axes.barh(row, factor - 1, height=0.6, left=1, color=colour)
            labels.note(axes, f"{factor:.1f} ×", (max(factor, 1), row), "right")
        axes.axvline(1, color=style.INK, linewidth=0.8)
        axes.set_title(title(metric), loc="left")
        axes.set_xlabel(f"Multiple of its value\nwith {baseline}")
        axes.use_sticky_edges = False
        axes.margins(x=0.2)
        axes.grid(visible=False)
    detail = (
        f"We compare a drift slope of {strongest:g} with {baseline}. 1 × means no change. "
        "The longest bar in each panel is red."
    )
    labels.headline(figure, largest_harm(factors_by_case), detail)
    return figure


def _pair(panels: dict[str, pd.DataFrame], headline: str, about: str) -> Figure:
    figure = style.Sheet(3.6)
    pair = figure.subplots(1, 2, sharey=True)
    for axes, (heading, rows) in zip(pair, panels.items(), strict=True):
        labels.label_lines(axes, _lines(axes, rows))
        _mark_greedy_ahead(axes, rows)
        axes.set_title(heading, loc="left")
        axes.set_xlabel("How much payments inflate reports\n(the drift slope)")
    pair[0].set(ylabel="Pseudo-regret (lower is better)", ylim=(0, None))
    protocol = next(iter(panels.values()))["protocol"].iloc[0]
    labels.headline(figure, headline, f"{about}, under {settings_of(protocol)}.")
    return figure


def _mark_greedy_ahead(axes: Axes, rows: pd.DataFrame) -> None:
    last = rows.query("slope == slope.max()").sort_values("mean").iloc[0]
    if last["policy"] in GREEDY.values():
        at = last["slope"], last["mean"]
        arrow = {"arrowstyle": "->", "color": style.INK, "linewidth": 0.7}
        look: dict[str, Any] = {"ha": "right", "size": labels.SIZE, "arrowprops": arrow}
        axes.annotate("Greedy wins here", at, (0, -50), textcoords="offset points", **look)


def _lines(axes: Axes, rows: pd.DataFrame) -> list[labels.LineEnd]:
    ends = []
    for policy, series in rows.groupby("policy"):
        look, last = _look(str(policy)), series.iloc[-1]
        style.band(axes, series, x="slope", **look)
        name = policy if policy == _BEST else policy_title(policy).replace(" ", "\n")
        ends.append(labels.LineEnd(str(name), last["slope"], last["mean"], look["colour"]))
    return ends


def _look(policy: str) -> dict[str, Any]:
    if policy == _BEST:
        return {"colour": style.ACCENT, "marker": "o", "ms": 3}
    if policy in SCHEMES:
        return {"colour": style.COLOURS[policy], "marker": style.MARKERS[policy], "ms": 3}
    return {"colour": style.INK, "linestyle": "--"}


STUDY = Study(
    __name__,
    title="Stronger drift, and a simpler rule",
    settings=Drift,
    runs=for_each_protocol(runs),
    analyse=analyse,
    findings=findings,
    tables={"drift": "The totals at each slope"},
    figures={
        "drift": Drawing(
            draw,
            "At each slope we show whichever of the paper's schemes loses least, with its 95% "
            "band. Plain UCB1 is not one of them.",
        ),
        "drift_ucb1": Drawing(
            draw_ucb1,
            "Drift is the bias that a payment adds to a report. Linear drift is the payment times "
            "the slope, and saturating drift stops growing at a cap. Plain UCB1 never forgets, "
            "unlike the paper's two schemes for abrupt change. Shading shows 95% intervals.",
            about="Plain UCB1, beside the schemes that forget",
        ),
        "drift_all": Drawing(
            draw_all,
            "Drift is the bias that a payment adds to a report, and its slope is the bias for each "
            "unit paid. Each bar shows the worst result over the sets of settings, and over drift "
            "with and without a cap. "
            "A greedy rule pays only to try an arm of which it knows nothing.",
            about="The effect of strong drift",
        ),
    },
)
