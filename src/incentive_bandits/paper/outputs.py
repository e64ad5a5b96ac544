"""The results, as the report's sections read them."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd


class Outputs:
    """The report's inputs, by their paths under the figures folder.

    The tidy tables lie elsewhere, and are named `tidy/PROTOCOL/tableN.csv`.
    """

    def __init__(self, paths: tuple[Path, ...], figures_dir: str, tidy_dir: str) -> None:
        self._paths = {}
        for path in paths:
            tidy = path.parent.parent == Path(tidy_dir)
            name = "tidy" / path.relative_to(tidy_dir) if tidy else path.relative_to(figures_dir)
            self._paths[name.as_posix()] = path

    def __contains__(self, name: str) -> bool:
        return name in self._paths

    def __iter__(self) -> Iterator[str]:
        return iter(self._paths)

    def named(self, stem: str) -> list[str]:
        """The files that have this name, whatever their suffix."""
        return sorted(name for name in self if name.rpartition(".")[0] == stem)

    def frame(self, name: str) -> pd.DataFrame:
        return pd.read_csv(self._paths[name])

    def path(self, name: str) -> Path:
        return self._paths[name]
