"""Whether Table 2's γ_C and τ_C minimise the regret."""

from __future__ import annotations

import math
from statistics import NormalDist
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import capital, in_full, listed, out_of, settings_of
from incentive_bandits.model.settings import Positive, Settings, Steps
from incentive_bandits.paper.aggregate import cells
from incentive_bandits.paper.design import Design, Labelled, totals_only
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.published import MAX_Z
from incentive_bandits.paper.settings import Grid, Sample
from incentive_bandits.study import Drawing, Given, Study, Tables, for_each_protocol
from incentive_bandits.study.estimates import estimates

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Authors(Settings):
    """The search as the paper describes it."""

    gamma_c: Grid[Positive]
    tau_c: Grid[Positive]
    repetitions: Sample


class Tuning(Settings):
    breakpoints: Grid[Steps]
    gamma_c: Grid[Positive]
    tau_c: Grid[Positive]
    repetitions: Sample
    authors: Authors


def runs(design: Design, study: Tuning) -> list[Labelled]:
    """The whole grid twice, on streams to choose by and on streams to report; and UCB1."""
    family, found = design.protocol.abrupt, []
    for paper in map(design.constants, study.breakpoints):
        experiment = family.at(paper)
        experiment["repetitions"] = study.repetitions
        found += design.runs(family, experiment, ["ucb1"], "fresh", breakpoints=paper.breakpoints)
        for policy, name, setting, never in (
            ("ducb", "gamma_c", "gamma", 1),
            ("swucb", "tau_c", "tau", family.horizon),
        ):
            chosen = getattr(paper, name)
            for value in sorted({*getattr(study, name), chosen, math.inf}):
                experiment["policies"][policy][setting] = (
                    {"c": value} if value < math.inf else never
                )
                for stream in ("selection", "fresh"):
                    found += design.runs(
                        family,
                        experiment,
                        [policy],
                        stream,
                        breakpoints=paper.breakpoints,
                        constant=value,
                        paper_choice=value == chosen,
                        authors_grid=value in (chosen, *getattr(study.authors, name)),
                        streams=stream,
                    )
    return totals_only(found)


SEARCH = ["protocol", "policy", "breakpoints"]
GRID = [*SEARCH, "constant", "paper_choice", "streams", "mean", "se", "repetitions", "authors_grid"]


def threshold(tests: int) -> float:
    """The z at which any of so many tests errs as seldom as one does at MAX_Z (Bonferroni)."""
    return -NormalDist().inv_cdf(NormalDist().cdf(-MAX_Z) / tests)


def against_best(search: pd.DataFrame, their_repetitions: int, z: float) -> dict[str, Any]:
    """The paper's constant beside the best of this grid.

    `precision` is the error that a search with the authors' repetitions has on that difference.
    """
    selection = search[search["streams"] == "selection"].sort_values("mean", kind="stable")
    fresh = {row["constant"]: row for row in search.query("streams == 'fresh'").to_dict("records")}
    best = fresh[selection["constant"].iloc[0]]
    paper = next(row for row in fresh.values() if row["paper_choice"])
    excess = paper["mean"] - best["mean"]
    se = 0.0 if paper is best else math.hypot(paper["se"], best["se"])
    precision = se * math.sqrt(best["repetitions"] / their_repetitions)
    return {
        "paper_constant": paper["constant"],
        "best_constant": best["constant"],
        "paper_regret": paper["mean"],
        "best_regret": best["mean"],
        "excess": excess,
        "excess_se": se,
        "distinguishable": excess > z * math.hypot(se, precision),
        "precision": precision,
        "paper_se": paper["se"],
        "best_se": best["se"],
    }


def choices(grid: pd.DataFrame, their_repetitions: int) -> pd.DataFrame:
    """For each search: the whole grid, and under `authors_` the part that the authors tried."""
    rows, tests = [], grid.groupby(["policy", "breakpoints"]).ngroups
    z = threshold(tests)
    for names, search in grid.groupby(SEARCH, sort=False):
        whole = against_best(search, their_repetitions, z)
        theirs = against_best(search[search["authors_grid"]], their_repetitions, z)
        kept = [
            "best_constant",
            "best_regret",
            "excess",
            "excess_se",
            "precision",
            "distinguishable",
        ]
        rows.append(
            dict(zip(SEARCH, names, strict=True))
            | whole
            | {"at_edge": whole["best_constant"] == search["constant"].min(), "threshold": z}
            | {f"authors_{column}": theirs[column] for column in kept}
        )
    return pd.DataFrame(rows)


def analyse(given: Given[Tuning]) -> Tables:
    grid, ucb1 = (
        cells([run for run in given.runs if (run["policy"] == "ucb1") == plain]).query(
            "metric == 'regret'"
        )
        for plain in (False, True)
    )
    ucb1 = ucb1.rename(columns={"mean": "ucb1_regret", "se": "ucb1_se", "regret": "measure"})
    row = ["protocol", "breakpoints"]
    chosen = choices(grid, given.settings.authors.repetitions)
    return {
        "tuning": chosen.merge(ucb1[[*row, "ucb1_regret", "ucb1_se", "measure"]], on=row),
        "tuning_grid": grid[GRID],
    }


CONSTANTS = {"paper": "the paper's tuning", "best": "retuned"}


def ahead(choices: pd.DataFrame, which: str) -> list[bool]:
    """For each row, whether the `paper` or `best` constant is clearly ahead of UCB1."""
    pairs = zip(
        estimates(choices, "ucb1_regret", "ucb1_se"),
        estimates(choices, f"{which}_regret", f"{which}_se"),
        strict=True,
    )
    return [ucb1.exceeds(other, MAX_Z) for ucb1, other in pairs]


def wins(choices: pd.DataFrame, which: str) -> int:
    return sum(ahead(choices, which))


def headline(choices: pd.DataFrame) -> str:
    """With the paper's constants. A case is one scheme in one row of Table 2."""
    counts = {
        settings_of(protocol): (wins(own, "paper"), len(own))
        for protocol, own in choices.groupby("protocol", sort=False)
    }
    always = [name for name, (won, cases) in counts.items() if won == cases]
    never = [name for name, (won, _) in counts.items() if won == 0]
    start = "With the paper's tuning, forgetting"
    if always and len(always) + len(never) == len(counts):
        exception = f", but not under {listed(never, 'or')}" if never else ""
        return f"{start} beats plain UCB1 under {listed(always)}{exception}"
    shares = (f"{out_of(*count)} cases under {name}" for name, count in counts.items())
    return f"{start} clearly beats plain UCB1 in {listed(shares)}"


def hardest(choices: pd.DataFrame) -> pd.DataFrame:
    """The rows of the protocol under which the paper's own constants win least often."""
    return min((own for _, own in choices.groupby("protocol")), key=lambda own: wins(own, "paper"))


def retuned_headline(choices: pd.DataFrame) -> str:
    """Of one protocol's rows. The scheme that wins most often comes first."""
    counts = [(wins(rows, "best"), len(rows), policy) for policy, rows in choices.groupby("policy")]
    (won, rows, leader), *others = sorted(counts, reverse=True)
    rest = "".join(f", and {in_full(policy)} in {count}" for count, _, policy in others)
    return f"Once retuned, {in_full(leader)} beats UCB1 in {won} of {rows} problems{rest}"


def findings(tables: Tables) -> list[Finding]:
    choices = tables["tuning"]
    rows = [
        [
            f"{capital(settings_of(protocol))}, {tuning}",
            *(f"{wins(part, which)} of {len(part)}" for _, part in own.groupby("policy")),
        ]
        for protocol, own in choices.groupby("protocol", sort=False)
        for which, tuning in CONSTANTS.items()
    ]
    schemes = [capital(in_full(policy)) for policy in sorted(choices["policy"].unique())]
    sentences = [
        "The paper finds that discounted and sliding-window UCB have less regret than UCB1.",
        "Its rates of forgetting may suit only its own reward noise, so we also retuned them.",
    ]
    sentences += [
        f"Under {settings_of(protocol)}, retuned {in_full(policy)} does best by never forgetting "
        f"in {out_of(*counts)} rows that it wins."
        for (protocol, policy), counts in wins_without_forgetting(choices).items()
    ]
    summary = Table(["Rows of Table 2 in which it beats UCB1", *schemes], rows, text_columns=1)
    return [Finding(Part.REPLICATION, headline(choices), sentences, summary)]


def wins_without_forgetting(choices: pd.DataFrame) -> dict[tuple[object, ...], tuple[int, int]]:
    """By protocol and policy: the retuned wins that never forget, if any, and all of its wins."""
    return {
        names: (never, wins(own, "best"))
        for names, own in choices.groupby(["protocol", "policy"], sort=False)
        if (never := wins(own[own["best_constant"] == math.inf], "best"))
    }


def draw(tables: Tables) -> Figure:
    choices = tables["tuning"]
    return _draw(choices, "paper", headline(choices))


def draw_retuned(tables: Tables) -> Figure:
    choices = hardest(tables["tuning"])
    return _draw(choices, "best", retuned_headline(choices))


def _draw(choices: pd.DataFrame, which: str, message: str) -> Figure:
    """With the `paper`'s constants or the `best` ones."""
    protocols = choices.groupby("protocol", sort=False)
    groups = {capital(settings_of(p)): list(own.groupby("policy")) for p, own in protocols}
    names = {heading: [capital(in_full(p)) for p, _ in own] for heading, own in groups.items()}
    schemes = [rows for own in groups.values() for _, rows in own]
    lines = len(groups) + len(schemes)
    figure = style.Sheet(1.6 + 0.3 * lines)
    axes = figure.subplots()
    counts = {}
    for place, rows in zip(labels.grouped_rows(axes, names), schemes, strict=True):
        won = ahead(rows, which)
        heights = place + 0.5 * ((np.arange(len(rows)) + 0.5) / len(rows) - 0.5)
        colours = [style.ACCENT if clear else style.GREY for clear in won]
        ratios = rows[f"{which}_regret"] / rows["ucb1_regret"]
        axes.scatter(ratios, heights, s=22, c=colours, linewidths=0, zorder=3)
        counts[place] = f"{sum(won)} of {len(won)}"
    labels.row_notes(axes, counts, "Beats\nUCB1 in")
    axes.axvline(1, color=style.INK, linewidth=0.9)
    axes.set_xlabel("Regret as a multiple of UCB1's (below 1 is better than UCB1)")
    detail = "Each dot is one problem in Table 2. It is blue if the scheme clearly beats UCB1."
    labels.headline(figure, message, detail)
    return figure


STUDY = Study(
    __name__,
    title="Forgetting against plain UCB1, with retuning",
    settings=Tuning,
    runs=for_each_protocol(runs),
    analyse=analyse,
    findings=findings,
    tables={
        "tuning": "Regret at the paper's constants and the best",
        "tuning_grid": "Regret at every constant",
    },
    figures={
        "tuning": Drawing(
            draw,
            "Discounted and sliding-window UCB forget old reports, and plain UCB1 does not. Here "
            "they forget at the rates that the paper chose. Each set of settings uses its own "
            "measure of regret.",
        ),
        "tuning_retuned": Drawing(
            draw_retuned,
            "Discounted and sliding-window UCB forget old reports, and plain UCB1 does not. Here "
            "each forgets at the rate that did best in separate simulations. We show the settings "
            "under which the paper's own rates do worst.",
            about="The retuned schemes, beside UCB1",
        ),
    },
)
