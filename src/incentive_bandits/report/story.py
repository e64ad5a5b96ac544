"""The findings of the paper and of every study, in the order in which the report tells them."""

import importlib
from collections.abc import Iterable
from typing import NamedTuple

from incentive_bandits.paper import comparison, section
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.paper.study import Study

TABLES = "tables"
"""The source of the finding on the paper's own tables. Every other source is a study."""
LEADING = ("growth", TABLES, "curves", "bounds")
"""The sources whose first findings come before all others."""

PARTS = {
    Part.REPLICATION: (
        "The replication",
        "These findings are about what the paper says: its conclusion, its numbers and its "
        "theorems.",
    ),
    Part.FURTHER: (
        "Our further tests",
        "These questions are ours. The paper makes no claim about most of them, so an answer that "
        "goes against its schemes is not an error in the paper.",
    ),
    Part.OURS: (
        "Our own scheme",
        "This part is not a replication. It compares frugal, a scheme of our own, with the paper's "
        "schemes and with well-known rivals.",
    ),
}
_COMPARISON = (
    "Each mark is one value of the paper's Table 2 or Table 3, set against ours. The two are equal "
    f"on the diagonal. {comparison.RULE} The paper's Table 2 has far fewer repetitions than its "
    "Table 3, so its values can match from further away."
)


class Told(NamedTuple):
    source: str
    place: int
    """Among the findings of its source, from 1."""
    finding: Finding

    @property
    def anchor(self) -> str:
        return f"finding-{self.source}-{self.place}"


class Chapter(NamedTuple):
    name: str
    title: str
    introduction: str
    findings: list[Told]


class Story:
    def __init__(self, files: Outputs, studies: Iterable[str]) -> None:
        package = "incentive_bandits.studies"
        self.studies: dict[str, Study] = {
            name: importlib.import_module(f"{package}.{name}").STUDY for name in studies
        }
        self.sections = {n: importlib.import_module(f"{package}.{n}.section") for n in self.studies}
        self.captions = {"comparison": _COMPARISON} | {
            f"{study.target}/{name}": drawing.caption
            for study in self.studies.values()
            for name, drawing in study.figures.items()
        }
        told = [
            Told(source, place, finding)
            for source, module in {TABLES: section, **self.sections}.items()
            for place, finding in enumerate(module.findings(files), start=1)
        ]
        self.told = sorted(told, key=_rank)

    def chapters(self) -> list[Chapter]:
        return [
            Chapter(part.value, *PARTS[part], own)
            for part in Part
            if (own := [told for told in self.told if told.finding.part is part])
        ]

    def first_of(self, source: str) -> Told | None:
        return next((told for told in self.told if told.source == source), None)

    def other_figures(self, name: str) -> list[str]:
        """The study's figures that no finding shows."""
        study, shown = self.studies[name], {told.finding.figure for told in self.told}
        return [
            path for figure in study.figures if (path := f"{study.target}/{figure}") not in shown
        ]


def _rank(told: Told) -> int:
    leads = told.place == 1 and told.source in LEADING
    return LEADING.index(told.source) if leads else len(LEADING)
