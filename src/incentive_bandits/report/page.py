"""report.html. Every number in it is read from the results or the config."""

import importlib
from pathlib import Path
from typing import Any

import yaml

from incentive_bandits.display import html
from incentive_bandits.paper import comparison, published, section, tables
from incentive_bandits.paper.outputs import Outputs


def build(*paths: Path, folders: list[str], made: dict[str, Any]) -> dict[str, bytes]:
    files, config = Outputs(paths, *folders), made["config"]
    cells = files.frame("comparison.csv") if "comparison.csv" in files else None
    page = html.render(
        "report/report.html.jinja",
        files=files,
        made=made,
        config=config,
        config_text=yaml.safe_dump(config, sort_keys=False, default_flow_style=None),
        scores=[] if cells is None else comparison.scores(cells, ["protocol"]).to_dict("records"),
        cells=files.rows("comparison.csv"),
        max_z=published.MAX_Z,
        max_relative=published.MAX_RELATIVE,
        caveat=comparison.caveat(config["repetitions"]),
        claims=files.rows("audit/claims.csv"),
        verdicts=["supported", "inconclusive", "not supported"],
        paper=tables,
        tables=section,
        studies={
            name: importlib.import_module(f"incentive_bandits.studies.{name}.section")
            for name in made["studies"]
        },
    )
    return {"html": page}
