"""The results, as the report's sections read them."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd


class Outputs:
    """The report's inputs, by their paths under the figures folder or `tidy/`."""

    def __init__(self, paths: tuple[Path, ...], figures_dir: str, results_dir: str) -> None:
        self._paths = {}
        for path in paths:
            root = results_dir if path.is_relative_to(Path(results_dir, "tidy")) else figures_dir
            self._paths[path.relative_to(root).as_posix()] = path

    def __contains__(self, name: str) -> bool:
        return name in self._paths

    def __iter__(self) -> Iterator[str]:
        return iter(self._paths)

    def frame(self, name: str) -> pd.DataFrame:
        return pd.read_csv(self._paths[name])

    def path(self, name: str) -> Path:
        return self._paths[name]

    def rows(self, name: str) -> list[dict[Any, Any]]:
        return self.frame(name).to_dict("records") if name in self else []

    def png(self, name: str) -> bytes:
        return self._paths[f"{name}.png"].read_bytes()
