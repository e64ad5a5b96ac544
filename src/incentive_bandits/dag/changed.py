"""`incentive-bandits changes`: finding the workflow's folders without loading the workflow."""

import os
from pathlib import Path

from incentive_bandits.changes import sources, words
from incentive_bandits.changes.comparison import DIFFERENT, NOTHING, compare
from incentive_bandits.dag.receipts import Receipts
from incentive_bandits.settings.yaml_file import read_yaml
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.files import user_path
from incentive_bandits.support.messages import listed

_STATUS = {DIFFERENT: 1, NOTHING: 2}


def changes(folder: Path | None, against: str | None) -> tuple[str, int]:
    """What to print, and the exit status."""
    figures, results = _configured()
    ran_in = Path()
    if folder and (figures := sources.figures_in(folder)) != folder:
        ran_in, results = folder, folder / "results"
    new = sources.in_folder(figures)
    found = compare(sources.named(against, figures) if against else sources.committed(figures), new)
    receipts, status, notes = Receipts(results), _STATUS.get(found.answer, 0), []
    if altered := [name for name in receipts.altered_in(figures, ran_in) if name.endswith(".csv")]:
        problem = f"not what the workflow last wrote: {listed(altered, 2)}. Run it again first."
        if not status and not against:  # After `git checkout`, this would pass for a success.
            raise InputError(problem)
        notes.append(f"warning: {problem}")
    elif not (folder or against or status or receipts.folder.exists()):
        notes.append(f"warning: {results} has no record of a run, so this may test nothing.")
    return "\n".join([words.told(found, results), *notes]), status


def _configured() -> tuple[Path, Path]:
    file = Path("config/config.yaml")
    config = read_yaml(file)[0] if file.is_file() and Path("Snakefile").is_file() else {}
    named = config.get("figures_dir", "paper_figures"), config.get("results_dir", "results")
    figures, results = (user_path(os.path.expandvars(str(folder))) for folder in named)
    return figures, results
