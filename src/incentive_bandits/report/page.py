"""README.md, and report.html from it. Every number is read from the results or the config."""

import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import yaml

from incentive_bandits.display import html
from incentive_bandits.paper import comparison, items, published
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.report import answer, markdown, protocols
from incentive_bandits.report.claims import claims
from incentive_bandits.report.sections import Section, sections

SETTINGS = "report_settings.yaml"


def build(*paths: Path, folders: list[str], made: dict[str, Any]) -> dict[str, bytes]:
    files, config = Outputs(paths, *folders), made["config"]
    graded = [name for name, protocol in config["protocols"].items() if protocol["graded"]]
    told = sections(files, made["studies"])
    caveat = comparison.caveat(config["repetitions"]) if graded else ""
    leading = {section.name: section.findings[0] for section in told if section.findings}
    text: str = markdown.render(
        "report/report.md.jinja",
        verbatim=_texts(config),
        files=files,
        made=made,
        config=config,
        settings_file=SETTINGS,
        graded=graded,
        differences=protocols.differences(config["protocols"]),
        answer=answer.overall(leading, trial=bool(caveat)),
        caveat=caveat,
        topics=answer.TOPICS,
        leading=leading,
        strength=answer.strength(files, leading, config),
        items=items.shown(files, config),
        sections=told,
        claims=claims(files),
        rule=comparison.RULE,
        method=partial(method, config=config),
    )
    if made["project"]:  # Otherwise the manual's pages are only named.
        link = r"(?<!\\)`((?:docs|config)/[\w/.-]+)(#[\w-]+)?`"
        text = re.sub(link, lambda at: f"[{at[1]}]({made['project']}/{at[1]}{at[2] or ''})", text)
    body = markdown.as_html(text, lambda name: files.path(name).read_bytes())
    settings = yaml.safe_dump(config, sort_keys=False, default_flow_style=None, allow_unicode=True)
    return {
        "html": html.render("report/report.html.jinja", body=body),
        "md": text.encode(),
        SETTINGS: f"# The settings behind report.html. Do not edit.\n{settings}".encode(),
    }


def method(section: Section, config: dict[str, Any]) -> str:
    values: dict[str, Any] = {"config": config, "max_z": published.MAX_Z, **section.values}
    return markdown.render(*section.method, verbatim=_texts(config), **values)


def _texts(settings: object) -> Iterator[str]:
    """Every name, label and title in the config. Any of them may be the user's."""
    if isinstance(settings, str):
        yield settings
    elif isinstance(settings, dict):
        yield from _texts([*settings, *settings.values()])
    elif isinstance(settings, list):
        for part in settings:
            yield from _texts(part)
