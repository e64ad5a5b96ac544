"""`incentive-bandits changes`: finding the workflow's folders without loading the workflow."""

import os
from pathlib import Path

from incentive_bandits.changes import sources, words
from incentive_bandits.changes.comparison import DIFFERENT, NOTHING, compare
from incentive_bandits.dag.receipts import Receipts
from incentive_bandits.settings.yaml_file import read_yaml
from incentive_bandits.support.files import user_path
from incentive_bandits.support.messages import listed

_STATUS = {DIFFERENT: 1, NOTHING: 2}


def changes(folder: Path | None, against: str | None) -> tuple[str, int]:
    """What to print, and the exit status."""
    figures, results = _configured()
    if folder and (folder / "paper_figures").is_dir():  # A checkout, or what `reproduce` wrote.
        figures, results = folder / "paper_figures", folder / "results"
    elif folder:
        figures = folder
    new = sources.in_folder(figures)
    found = compare(sources.named(against, figures) if against else sources.committed(figures), new)
    text = words.told(found, results)
    if altered := Receipts(results).altered_in(figures):
        text += (
            f"\nwarning: these are not what the workflow last wrote, so run it again first: "
            f"{listed(altered, 2)}"
        )
    return text, _STATUS.get(found.answer, 0)


def _configured() -> tuple[Path, Path]:
    file = Path("config/config.yaml")
    config = read_yaml(file)[0] if file.is_file() and Path("Snakefile").is_file() else {}
    named = config.get("figures_dir", "paper_figures"), config.get("results_dir", "results")
    figures, results = (user_path(os.path.expandvars(str(folder))) for folder in named)
    return figures, results
