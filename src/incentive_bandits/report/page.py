"""report.html. Every number in it is read from the results or the config."""

from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from incentive_bandits.audit import ablation, claims, verdicts
from incentive_bandits.replication import comparison, published
from incentive_bandits.report import html, tables
from incentive_bandits.tables import paper


class Files:
    """The report's inputs, by their paths under the figures folder or `tidy/`."""

    def __init__(self, paths: tuple[Path, ...], figures_dir: str, results_dir: str) -> None:
        self._paths = {}
        for path in paths:
            root = results_dir if path.is_relative_to(Path(results_dir, "tidy")) else figures_dir
            self._paths[path.relative_to(root).as_posix()] = path

    def __contains__(self, name: str) -> bool:
        return name in self._paths

    def frame(self, name: str) -> pd.DataFrame:
        return pd.read_csv(self._paths[name])

    def rows(self, name: str) -> list[dict[Any, Any]]:
        return self.frame(name).to_dict("records") if name in self else []

    def png(self, name: str) -> bytes:
        return self._paths[f"{name}.png"].read_bytes()


def build(*paths: Path, folders: list[str], made: dict[str, Any]) -> dict[str, bytes]:
    files, config = Files(paths, *folders), made["config"]
    cells = files.frame("comparison.csv") if "comparison.csv" in files else None
    thresholds = config["audit"].get("claims")
    page = html.render(
        "report",
        files=files,
        made=made,
        config=config,
        config_text=yaml.safe_dump(config, sort_keys=False, default_flow_style=None),
        scores=[] if cells is None else comparison.scores(cells, ["protocol"]).to_dict("records"),
        cells=files.rows("comparison.csv"),
        max_z=published.MAX_Z,
        max_relative=published.MAX_RELATIVE,
        min_cells_lost=ablation.MIN_CELLS_LOST,
        caveat=comparison.caveat(config["repetitions"]),
        claims=files.rows("audit/claims.csv"),
        rules=claims.rules(**thresholds) if thresholds else {},
        verdicts=[verdicts.SUPPORTED, verdicts.INCONCLUSIVE, verdicts.NOT_SUPPORTED],
        paper=paper,
        tables=tables,
    )
    return {"html": page}
