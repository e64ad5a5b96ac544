"""Growth on the hard instances, beside the claimed orders."""

from pathlib import Path

import pandas as pd

from incentive_bandits.display import labels, style
from incentive_bandits.display.names import capital, settings_of, title
from incentive_bandits.paper import claimed
from incentive_bandits.paper.theorems import BOUNDS, RECORDED
from incentive_bandits.studies.worst_case.message import (
    headline,
    on_every_problem,
    share_above,
    steepest,
)

_SERIES = ["instance", "policy", "variant", "metric"]


@style.theme()
def draw(points_file: Path, fits_file: Path) -> dict[str, bytes]:
    points, fits = pd.read_csv(points_file), pd.read_csv(fits_file)
    fit = steepest(fits)
    curve = points.merge(pd.DataFrame([fit])[_SERIES].astype(points[_SERIES].dtypes))
    allowed = BOUNDS[fit["policy"], fit["metric"]].through(
        "horizon", curve["horizon"], curve["mean"]
    )
    figure = style.Sheet(3.5)
    axes = figure.subplots()
    colour, last = style.COLOURS[fit["policy"]], curve.iloc[-1]
    style.band(axes, curve, colour, x="horizon", marker="o")
    axes.plot(curve["horizon"], allowed, ":", color=style.INK)
    axes.set(xscale="log", yscale="log", xlabel="Horizon (steps in the run)")
    axes.set_ylabel(title(RECORDED[fit["metric"]]))
    style.plain_log_ticks(axes.yaxis)
    style.step_ticks(axes.xaxis)
    measured = f"{capital(claimed.scheme_of(fit))}:\nexponent {fit['adjusted']:.2f}"
    claim = f"{claimed.theorem_of(fit)}'s claim:\nexponent {fit['claimed']:.2f}"
    ends = [
        labels.LineEnd(measured, last["horizon"], last["mean"], colour),
        labels.LineEnd(claim, last["horizon"], allowed[-1], style.INK),
    ]
    labels.label_lines(axes, ends)
    labels.headline(
        figure,
        headline(fits),
        f"The problem “{fit['instance']}”, under {settings_of(fit['protocol'])}. "
        "Both exponents leave out the theorem's logarithmic factor.",
    )
    return style.render(figure)


@style.theme()
def draw_exponents(data: Path) -> dict[str, bytes]:
    fits = pd.read_csv(data).dropna(subset="adjusted")
    fits["name"] = [capital(claimed.total_of(fit)) for fit in fits.to_dict("records")]
    shares = share_above(fits)
    fits = fits.sort_values("name", key=lambda names: -names.map(shares), kind="stable")
    figure = style.Sheet(1.9 + 0.36 * len(shares))
    axes = figure.subplots()
    marked = fits.assign(mark=fits["instance"], faint=fits["name"].map(shares) < 1)
    style.legend(figure, claimed.chart(axes, marked))
    problems = fits.groupby("name", sort=False).size()
    notes = [f"{shares[str(name)] * count:.0f} of {count}" for name, count in problems.items()]
    labels.row_notes(axes, notes, "Too fast on\nhow many\nproblems")
    axes.set_xlabel("Growth exponent (0.5 is a square root, 1 is proportional)")
    labels.headline(
        figure,
        on_every_problem(shares),
        "Each mark is one problem, and a mark beyond the bar grows faster than the theorem claims. "
        "The grey marks do so too, but their totals stay within the claim on other problems.",
    )
    return style.render(figure)
