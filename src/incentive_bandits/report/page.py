"""report.html. Every number in it is read from the results or the config."""

import importlib
import importlib.util
from pathlib import Path
from typing import Any

import yaml

from incentive_bandits.display import html
from incentive_bandits.paper import comparison, published, section, tables
from incentive_bandits.paper.outputs import Outputs


def build(*paths: Path, folders: list[str], made: dict[str, Any]) -> dict[str, bytes]:
    files, config = Outputs(paths, *folders), made["config"]
    sections = {name: _section_of(name) for name in made["studies"]}
    finders = [part.finding for part in (section, *sections.values()) if hasattr(part, "finding")]
    cells = files.frame("comparison.csv") if "comparison.csv" in files else None
    page = html.render(
        "report/report.html.jinja",
        files=files,
        made=made,
        config=config,
        config_text=yaml.safe_dump(config, sort_keys=False, default_flow_style=None),
        findings=[found for finding in finders if (found := finding(files))],
        scores=[] if cells is None else comparison.scores(cells, ["protocol"]).to_dict("records"),
        cells=cells,
        max_z=published.MAX_Z,
        max_relative=published.MAX_RELATIVE,
        caveat=comparison.caveat(config["repetitions"]),
        paper=tables,
        tables=section,
        sections=sections,
    )
    return {"html": page}


def _section_of(study: str) -> Any:
    name = f"incentive_bandits.studies.{study}.section"
    return importlib.import_module(name) if importlib.util.find_spec(name) else None
