"""report.html and README.md. Every number in them is read from the results or the config."""

from pathlib import Path
from typing import Any

import yaml

from incentive_bandits.display import html
from incentive_bandits.paper import comparison, published, section, tables
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.report import answer, contents, protocols
from incentive_bandits.report.story import Story
from incentive_bandits.report.terms import TERMS


def build(*paths: Path, folders: list[str], made: dict[str, Any]) -> dict[str, bytes]:
    files, config = Outputs(paths, *folders), made["config"]
    story, caveat = Story(files, made["studies"]), comparison.caveat(config["repetitions"])
    values = {
        "files": files,
        "made": made,
        "config": config,
        "config_text": yaml.safe_dump(config, sort_keys=False, default_flow_style=None),
        "protocols": list(config["protocols"]),
        "story": story,
        "answer": answer.overall(story, trial=bool(caveat)),
        "caveat": caveat,
        "points": answer.points(story),
        "terms": TERMS,
        "about_settings": protocols.introduction(config["protocols"]),
        "differences": protocols.differences(config["protocols"]),
        "rule": comparison.RULE,
        "contents": contents.table(files, story.studies),
        "max_z": published.MAX_Z,
        "paper": tables,
        "tables": section,
    }
    return {
        "html": html.render("report/report.html.jinja", **values),
        "md": html.render("report/readme.md.jinja", **values),
    }
