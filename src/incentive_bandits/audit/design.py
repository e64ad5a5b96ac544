"""The runs behind each study. They keep totals only, with no curves."""

from dataclasses import replace
from typing import Any

from incentive_bandits.audit.differences import alternative, differences
from incentive_bandits.dag import schema
from incentive_bandits.inputs.problems import within
from incentive_bandits.replication.design import Design, Labelled
from incentive_bandits.replication.protocol import Family
from incentive_bandits.replication.theorems import SCHEMES

MIN_GROWTH_REPETITIONS = 10


def growth(design: Design, study: schema.Growth) -> list[Labelled]:
    """Vary T, β_T or V_T alone. γ, τ and σ follow by formula; γ_C and τ_C stay fixed."""
    abrupt, continuous = design.protocol.abrupt, design.protocol.continuous
    points: list[tuple[Family, dict[str, Any], str, float]] = []
    for horizon in study.horizons:
        points.append((abrupt, abrupt.at(study.base) | {"horizon": horizon}, "horizon", horizon))
        points.append((continuous, continuous.at() | {"horizon": horizon}, "horizon", horizon))
    for count in study.breakpoints:
        constants = study.base.model_copy(update={"breakpoints": count})
        points.append((abrupt, abrupt.at(constants), "breakpoints", count))
    for budget in study.budgets:
        points.append((continuous, continuous.at(budget=budget), "budget", budget))

    runs = []
    for family, experiment, variable, value in points:
        affordable = max(MIN_GROWTH_REPETITIONS, study.steps_per_run // experiment["horizon"])
        experiment["repetitions"] = min(design.config.repetitions, affordable)
        runs += design.runs(family, experiment, variable=variable, value=value)
    return _totals_only([r for r in runs if SCHEMES[r.labels["policy"]] == r.labels["family"]])


def tuning(design: Design, study: schema.Tuning) -> list[Labelled]:
    """The whole grid twice: on streams to choose by, and on streams to report."""
    family, runs = design.protocol.abrupt, []
    for paper in map(design.constants, study.breakpoints):
        for policy, name in (("ducb", "gamma_c"), ("swucb", "tau_c")):
            for value in sorted({*getattr(study, name), getattr(paper, name)}):
                experiment = family.at(paper.model_copy(update={name: value}))
                for stream in ("selection", "fresh"):
                    runs += design.runs(
                        family,
                        experiment | {"repetitions": study.repetitions},
                        [policy],
                        stream,
                        breakpoints=paper.breakpoints,
                        constant=value,
                        paper_choice=value == getattr(paper, name),
                        streams=stream,
                    )
    return _totals_only(runs)


def ablation(start: Design, target: Design, study: schema.Ablation) -> list[Labelled]:
    """Both tables under `start`, under `target`, and with each single change to `start`."""
    known = {str(run.describe()) for d in (start, target) for _, run in d.table2() + d.table3()}
    runs = []
    for family, table in (("abrupt", Design.table2), ("continuous", Design.table3)):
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
                runs.append(
                    Labelled(labels | about, run if shared else replace(run, curve_points=1))
                )
    return runs


def drift(design: Design, study: schema.Drift) -> list[Labelled]:
    """Every scheme at every slope, beside agents who are never paid and so never drift."""
    abrupt, continuous = design.protocol.abrupt, design.protocol.continuous
    runs = []
    for family, experiment in ((abrupt, abrupt.at(study.base)), (continuous, continuous.at())):
        baselines: dict[str, Any] = {"greedy": {"kind": "greedy"}}
        if restart := experiment["policies"]["ucb1"].get("restart_every"):
            baselines["greedy_restarted"] = {"kind": "greedy", "restart_every": restart}
        experiment["policies"] |= baselines
        experiment["repetitions"] = study.repetitions
        for kind, shape in (("linear", {}), ("saturating", {"cap": study.cap})):
            for slope in study.slopes:
                setting = {"kind": kind, "slope": slope, **shape} if slope else "none"
                labels: dict[str, Any] = {"drift": kind, "slope": slope}
                runs += design.runs(family, experiment | {"drift": setting}, **labels)
                runs += design.runs(family, experiment | {"drift": "none"}, baselines, **labels)
    return _totals_only(runs)


def _totals_only(runs: list[Labelled]) -> list[Labelled]:
    return [Labelled(labels, replace(run, curve_points=1)) for labels, run in runs]
