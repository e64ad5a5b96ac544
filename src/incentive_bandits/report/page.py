"""README.md, and report.html from it. Every number is read from the results or the config."""

from functools import partial
from pathlib import Path
from typing import Any

import yaml

from incentive_bandits.display import html
from incentive_bandits.paper import comparison, items, published
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.report import answer, markdown, protocols
from incentive_bandits.report.sections import Section, sections


def build(*paths: Path, folders: list[str], made: dict[str, Any]) -> dict[str, bytes]:
    files, config = Outputs(paths, *folders), made["config"]
    told, caveat = sections(files, made["studies"]), comparison.caveat(config["repetitions"])
    leading = {section.name: section.findings[0] for section in told if section.findings}
    text = markdown.render(
        "report/report.md.jinja",
        files=files,
        made=made,
        config=config,
        config_lines=yaml.safe_dump(config, sort_keys=False, default_flow_style=None).splitlines(),
        protocols=list(config["protocols"]),
        differences=protocols.differences(config["protocols"]),
        answer=answer.overall(leading, trial=bool(caveat)),
        caveat=caveat,
        topics=answer.TOPICS,
        leading=leading,
        items=items.shown(files, config),
        sections=told,
        rule=comparison.RULE,
        method=partial(method, config=config),
    )
    body = markdown.as_html(text, lambda name: files.path(name).read_bytes())
    return {"html": html.render("report/report.html.jinja", body=body), "md": text.encode()}


def method(section: Section, config: dict[str, Any]) -> str:
    return markdown.render(*section.method, config=config, max_z=published.MAX_Z, **section.values)
