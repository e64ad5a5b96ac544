"""Both tables, with one setting changed at a time."""

from dataclasses import replace
from typing import Any, Literal

from incentive_bandits.inputs.problems import SettingError, unknown, within
from incentive_bandits.model.settings import Settings
from incentive_bandits.paper import table2, table3
from incentive_bandits.paper.changes import alternative, differences
from incentive_bandits.paper.design import Design, Designs, Labelled


class Alternative(Settings):
    family: Literal["abrupt", "continuous"]
    setting: str
    value: Any


class Ablation(Settings):
    start: str
    target: str
    alternatives: list[Alternative]


def runs(designs: Designs, study: Ablation) -> list[Labelled]:
    """Both tables under `start`, under `target`, and with each single change to `start`."""
    if len(designs) < 2:
        return []
    for key in ("start", "target"):
        if (name := getattr(study, key)) not in designs:
            raise SettingError(("audit", "ablation", key), unknown("protocol", name, designs))
    start, target = designs[study.start], designs[study.target]
    known = {
        str(run.describe()) for d in (start, target) for _, run in table2.runs(d) + table3.runs(d)
    }
    found = []
    for family, table in (("abrupt", table2.runs), ("continuous", table3.runs)):
        changes = differences(start.protocol, target.protocol, family)
        with within("audit", "ablation", "alternatives"):
            changes += [
                alternative(start.protocol, family, other.setting, other.value)
                for other in study.alternatives
                if other.family == family
            ]
        variants: list[tuple[dict[str, Any], Design]] = [({"change": "none"}, start)]
        for change in changes:
            changed = Design(start.config, start.name, change.applied_to(start.protocol))
            variants.append((change.describe(), changed))
        for about, design in [*variants, ({"change": "all"}, target)]:
            for labels, run in table(design):
                shared = str(run.describe()) in known  # Then the table's own file serves.
                found.append(
                    Labelled(labels | about, run if shared else replace(run, curve_points=1))
                )
    return found
