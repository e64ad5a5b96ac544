"""The folder of files that an experiment leaves."""

import warnings
from pathlib import Path
from typing import Any

import yaml

from incentive_bandits.display import html, look
from incentive_bandits.display.fonts import make_legible
from incentive_bandits.display.formats import csv_bytes
from incentive_bandits.display.style import png, render
from incentive_bandits.experiments import plots, sketch
from incentive_bandits.experiments.folder import check_folder, write_folder
from incentive_bandits.experiments.frames import Frames
from incentive_bandits.experiments.summary import summary_table
from incentive_bandits.model import store
from incentive_bandits.support.errors import InputWarning


def files_of(results: Frames) -> dict[str, bytes]:
    """Every file's content, by name. No name depends on the user's text."""
    table = summary_table(results)
    runs = [{k: v for k, v in about.items() if k != sketch.KEY} for about, _ in results._records]
    sketched = [about for about, _ in results._records if sketch.KEY in about]
    figures = [
        plots.draw_curves(results),
        plots.draw_totals(results),
        *([plots.draw_means(sketched)] if sketched else []),
    ]
    stand_ins = make_legible(*figures)
    for notice in table.latex_notices():
        warnings.warn(f"summary.tex: {notice}", InputWarning, stacklevel=4)
    curves, totals = map(render, figures[:2])
    resolved = yaml.safe_dump(
        {"format_version": store.FORMAT_VERSION, "runs": runs}, sort_keys=False, allow_unicode=True
    )
    page = html.render(
        "experiments/summary.html.jinja",
        table=table,
        curves=curves["png"],
        totals=totals["png"],
        resolved=resolved,
        means=png(figures[2]) if sketched else None,
        stand_ins=stand_ins,
    )
    return {
        "results.npz": store.encode(results._records),
        "resolved.yaml": resolved.encode(),
        "summary.csv": csv_bytes(results.summary, digits=None),
        "summary.md": table.markdown().encode(),
        "summary.tex": table.latex().encode(),
        "summary.html": page,
        "curves.csv": csv_bytes(results.curves),
        **{f"curves.{suffix}": content for suffix, content in curves.items()},
        **{f"totals.{suffix}": content for suffix, content in totals.items()},
    }


def save(results: Frames, folder: Path) -> None:
    check_folder(folder)
    write_folder(folder, files_of(results))


def from_runs(runs: list[dict[str, Any]]) -> dict[str, bytes]:
    """The workflow's step: the same files, from runs that were simulated one by one."""
    results = Frames([(run["about"], store.load_outcome(run["path"])) for run in runs])
    # These plots have three panels in a row, which a journal's column could not hold.
    with look.using(look.chosen()._replace(width=None, font_size=None)):
        return files_of(results)
