"""The workflow's config. config/README.md describes each key."""

import os
from typing import Annotated, Any

from pydantic import AfterValidator, create_model

from incentive_bandits.beyond.settings import Beyond
from incentive_bandits.model.settings import Settings
from incentive_bandits.paper.settings import Replication
from incentive_bandits.report.studies import STUDIES

_AUDIT: dict[str, Any] = {
    name: (study.settings | None, None)
    for name, study in STUDIES.items()
    if study.folder == "audit"
}
Audit = create_model("Audit", __base__=Settings, __module__=__name__, **_AUDIT)


def _folder(path: str) -> str:
    if not path or set(path) & set("{}<>\n"):
        raise ValueError("should be a folder with none of { } < >, which Snakemake interprets")
    return os.path.expanduser(path).rstrip("/")  # noqa: PTH111


Folder = Annotated[str, AfterValidator(_folder)]


class Config(Replication):
    figures_dir: Folder
    results_dir: Folder
    audit: Audit  # type: ignore[valid-type]
    experiments: list[str]
    beyond: Beyond | None = None

    def replication(self) -> Replication:
        """What the studies are given. They keep to the paper's own policies."""
        given = {name: getattr(self, name) for name in Replication.model_fields}
        protocols = {name: whole.papers_own() for name, whole in self.protocols.items()}
        return Replication.model_validate(given | {"protocols": protocols})

    def of_study(self, name: str) -> Any:
        """The study's settings, or None if it is left out."""
        return getattr(self.audit if name in _AUDIT else self, name)
