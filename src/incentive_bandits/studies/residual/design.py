"""Table 3's runs again, with more repetitions and with the totals at every step."""

from dataclasses import replace

from incentive_bandits.model.settings import Settings
from incentive_bandits.paper import table3
from incentive_bandits.paper.design import Designs, Labelled
from incentive_bandits.paper.published import published
from incentive_bandits.paper.settings import Sample


class Residual(Settings):
    protocol: str
    repetitions: Sample


def runs(designs: Designs, study: Residual) -> list[Labelled]:
    """Those that the paper has values for, and whose curves hold the last step but one."""
    if (design := designs.get(study.protocol)) is None:
        return []
    printed = set(published().query("table == 3")["setting"])
    return [
        Labelled(labels, replace(run, repetitions=study.repetitions, stream="residual"))
        for labels, run in table3.runs(design)
        if labels["setting"] in printed and run.curve_points == run.horizon > 1
    ]
