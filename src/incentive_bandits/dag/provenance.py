"""How the results were made. It has no date, path, host or version, so builds are identical."""

import os
from pathlib import Path
from typing import Any

from incentive_bandits.dag.config import named_files
from incentive_bandits.dag.plan import Plan
from incentive_bandits.dag.studies import Studies


def provenance(plan: Plan, studies: Studies, project: Path) -> dict[str, Any]:
    config = studies.config.model_dump(
        mode="json", exclude={"figures_dir", "results_dir", "experiments"}, exclude_none=True
    )
    for part, key in named_files(config):
        part[key] = Path(part[key]).name
    items = {item: runs for item, runs in plan.items.items() if not item.startswith("experiments/")}
    runs = {run["path"] for item in items.values() for run in item}
    return {
        "config": config,
        "studies": studies.names,
        "runs": len(runs),
        "project": _way_up(Path(plan.config.figures_dir).resolve(), project.resolve()),
    }


def _way_up(folder: Path, project: Path) -> str:
    """From the figures' folder to the project, such as `..`, if it lies in one with the manual."""
    inside = folder.is_relative_to(project) and (project / "docs").is_dir()
    return os.path.relpath(project, folder) if inside else ""
