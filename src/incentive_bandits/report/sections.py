"""What the report says of our tables as a whole, and of each study."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from incentive_bandits.paper import comparison
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.report.studies import STUDIES
from incentive_bandits.study import Study, read_tables

TABLES = "tables"
"""The section on the paper's own tables. Every other section is a study's."""


@dataclass(frozen=True)
class Section:
    name: str
    title: str
    findings: list[Finding]
    folder: str
    """What the paths of its files start with."""
    captions: Mapping[str, str]
    contents: Mapping[str, str]
    """What each of its files holds, by the file's name without its suffix."""
    method: list[str]
    """Where the template of its method may be, within the package."""
    values: Mapping[str, object] = field(default_factory=dict)
    """For that template."""

    @property
    def part(self) -> Part:
        return self.findings[0].part if self.findings else Part.FURTHER


def sections(files: Outputs, studies: Iterable[str]) -> list[Section]:
    tables = [_of_the_tables(files)] if "comparison.csv" in files else []
    return tables + [_of_a_study(files, STUDIES[name]) for name in studies]


def _of_the_tables(files: Outputs) -> Section:
    return Section(
        name=TABLES,
        title="Our tables beside the paper's",
        findings=comparison.findings(files),
        folder="",
        captions={},
        contents={
            "verdict": "The verdict",
            "comparison": "Every value, beside the paper's",
            "comparison_errors": "The differences, in standard errors",
        },
        method=["report/tables.md.jinja"],
    )


def _of_a_study(files: Outputs, study: Study) -> Section:
    tables = read_tables(*(files.path(f"{study.folder}/{name}.csv") for name in study.tables))
    source = study.place.replace(".", "/")
    return Section(
        name=study.name,
        title=study.title,
        findings=study.findings(tables),
        folder=f"{study.folder}/",
        captions={name: drawing.caption for name, drawing in study.figures.items()},
        contents={**study.tables, **{n: d.about for n, d in study.figures.items() if d.about}},
        method=[f"{source}.md.jinja", f"{source}/method.md.jinja"],
        values={"tables": tables, **study.quoted},
    )
