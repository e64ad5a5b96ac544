"""What the report says of our tables as a whole, and of each study."""

import importlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import ModuleType

from incentive_bandits.paper import comparison
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs

TABLES = "tables"
"""The section on the paper's own tables. Every other section is a study's."""


@dataclass(frozen=True)
class Section:
    name: str
    title: str
    part: Part
    findings: list[Finding]
    method: str
    """The path of its template within the package."""
    module: ModuleType
    captions: Mapping[str, str]
    contents: Mapping[str, str]
    """What each of its files holds, by the file's path without its suffix."""


def sections(files: Outputs, studies: Iterable[str]) -> list[Section]:
    tables = [_of_the_tables(files)] if "comparison.csv" in files else []
    return tables + [_of_a_study(files, name) for name in studies]


def _of_the_tables(files: Outputs) -> Section:
    caption = (
        "Each mark is one value of Table 2 or Table 3. Ours equals the paper's on the diagonal."
    )
    return Section(
        name=TABLES,
        title="Our tables beside the paper's",
        part=Part.REPLICATION,
        findings=comparison.findings(files),
        method="report/tables.md.jinja",
        module=comparison,
        captions={"comparison": caption},
        contents={
            "verdict": "The verdict, as the run prints it",
            "comparison": "Every value of Tables 2 and 3, beside the paper's",
            "comparison_errors": "The differences, in standard errors",
        },
    )


def _of_a_study(files: Outputs, name: str) -> Section:
    study = importlib.import_module(f"incentive_bandits.studies.{name}").STUDY
    module = importlib.import_module(f"incentive_bandits.studies.{name}.section")
    findings = module.findings(files)
    contents = {**study.tables, **{n: d.about for n, d in study.figures.items() if d.about}}
    return Section(
        name=name,
        title=study.title,
        part=findings[0].part if findings else Part.OURS if name == "beyond" else Part.FURTHER,
        findings=findings,
        method=f"studies/{name}/method.md.jinja",
        module=module,
        captions={f"{study.target}/{n}": drawing.caption for n, drawing in study.figures.items()},
        contents={f"{study.target}/{n}": about for n, about in contents.items()},
    )
