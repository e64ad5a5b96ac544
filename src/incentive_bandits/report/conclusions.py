"""The two findings that a full run prints after the verdict."""

import textwrap
from pathlib import Path

from incentive_bandits.audit import bounds, growth
from incentive_bandits.study import read_tables

TOPICS = {"The paper's main conclusion": growth.STUDY, "Its theorems": bounds.STUDY}


def conclusions(*files: Path) -> dict[str, bytes]:
    tables = read_tables(*files)
    paragraphs = [
        f"{topic}:\n{_indented(f'{finding.headline}. {finding.brief}')}\n"
        for topic, study in TOPICS.items()
        if study.name in tables
        for finding in study.findings(tables)[:1]
    ]
    return {"txt": "\n".join(paragraphs).encode()}


def _indented(text: str) -> str:
    return textwrap.indent(textwrap.fill(text, 77), "  ")
