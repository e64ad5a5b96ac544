"""The workflow's config. config/README.md describes each key."""

import os
import re
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator

from incentive_bandits.dag.style import Style
from incentive_bandits.paper.settings import Replication
from incentive_bandits.support.files import user_path


def _folder(path: str) -> str:
    """With `~` and variables expanded, and spelt as Snakemake spells the files in it."""
    if unset := re.search(r"\$\{?([A-Za-z_]\w*)", expanded := os.path.expandvars(path)):
        raise ValueError(f"needs the environment variable {unset[1]} to be set")
    if not expanded or set(expanded) & set("{}<>\n"):
        raise ValueError("should be a folder with none of { } < >, which Snakemake interprets")
    plain = os.path.normpath(user_path(expanded))
    return str(Path.cwd()) if plain == "." else plain


Folder = Annotated[str, AfterValidator(_folder)]


class Config(Replication):
    figures_dir: Folder
    results_dir: Folder
    audit: dict[str, Any]
    """This and `beyond` are checked by `studies.py`, when a target needs the studies."""
    experiments: list[str]
    beyond: dict[str, Any] | None = None
    style: Annotated[Style, BeforeValidator(lambda given: {} if given is None else given)] = Style()

    def replication(self) -> Replication:
        """What the studies are given. They keep to graded protocols, and the paper's policies."""
        given = {name: getattr(self, name) for name in Replication.model_fields}
        protocols = {name: self.protocols[name].papers_own() for name in self.graded()}
        return Replication.model_validate(given | {"protocols": protocols})
