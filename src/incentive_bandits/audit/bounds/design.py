"""The runs on which bounds are checked. A run that serves several checks is simulated once."""

import math
from collections.abc import Iterator

import numpy as np

from incentive_bandits.audit.bounds import counterexamples
from incentive_bandits.audit.bounds.assumptions import unmet, untuned
from incentive_bandits.audit.bounds.settings import Bounds, Hard, Long
from incentive_bandits.audit.bounds.upper import limits
from incentive_bandits.model.run import Run
from incentive_bandits.paper import table2, table3
from incentive_bandits.paper.design import Design, Designs, Labelled, totals_only
from incentive_bandits.paper.theorems import METRICS, SCHEMES
from incentive_bandits.settings.problems import within
from incentive_bandits.study import lemmas


def runs(designs: Designs, study: Bounds) -> list[Labelled]:
    if not designs:
        return []
    with within("audit", "bounds"):
        found = totals_only(counterexamples.against_theorem4(designs.config.seed, study))
        restarted = totals_only(counterexamples.restarted(next(iter(designs.values())), study.hard))
    for design in designs.values():
        found += filter(None, map(_under_a_lemma, table2.runs(design)))
    found += restarted
    for labels, run in restarted:
        if not unmet(labels["policy"], run):
            found += _under_our_proofs(labels["series"], labels["problem"], run)
    for design in designs.values():
        found += _of_a_protocol(design, study)
    return found


def _of_a_protocol(design: Design, study: Bounds) -> Iterator[Labelled]:
    problems = {
        "table": table2.runs(design) + table3.runs(design),
        "long": totals_only(_long(design, study.long)),
        "close means": totals_only(_close(design, study.hard)),
    }
    for problem, found in problems.items():
        for labels, run in found:
            scheme = labels["policy"]
            if SCHEMES[scheme] != labels["family"]:
                continue
            broken = unmet(scheme, run)
            if labels["family"] == "continuous":
                broken += untuned(design.protocol.continuous.policies[scheme])
            if not broken:
                yield from _under_our_proofs(design.name, problem, run)
            elif problem != "close means":  # Those runs would be made for this row alone.
                about = {"check": "upper", "series": design.name, "problem": problem}
                about |= {"policy": scheme, "unmet": "; ".join(broken)}
                for metric in METRICS:
                    yield Labelled(about | {"metric": metric, "horizon": run.horizon}, run)


def _long(design: Design, study: Long) -> list[Labelled]:
    abrupt, continuous = design.protocol.abrupt, design.protocol.continuous
    return [
        run
        for horizon in study.horizons
        for size in [{"repetitions": design.afforded(study.steps_per_run, horizon)}]
        for family, experiment in ((abrupt, abrupt.at(study.base)), (continuous, continuous.at()))
        for run in design.runs(family, experiment | size | {"horizon": horizon})
    ]


def _close(design: Design, study: Hard) -> list[Labelled]:
    family, found = design.protocol.continuous, []
    for horizon in study.horizons:
        experiment = family.restarted_for(float(family.environment["budget"]))
        experiment |= counterexamples.fixed_arms(design, study, horizon, study.close_means)
        found += design.runs(family, experiment)
    return found


def _under_our_proofs(series: str, problem: str, run: Run) -> list[Labelled]:
    about = {"check": "upper", "series": series, "problem": problem, "policy": run.policy.kind}
    ceilings = {"regret": _worst_regret(run), "compensation": run.horizon}
    return [
        Labelled(
            about
            | {"metric": metric, "horizon": run.horizon}
            | {"bound": bound, "ceiling": ceilings[metric]},
            run,
        )
        for metric, bound in limits(run).items()
    ]


def _worst_regret(run: Run, points: int = 1000) -> float:
    """The pseudo-regret of always pulling the worst arm, from evenly spaced steps."""
    steps = np.linspace(1, run.horizon, points).round().astype(np.int64)
    return run.horizon * float(np.ptp(run.environment.means_at(steps, run.horizon), axis=1).mean())


def _under_a_lemma(labelled: Labelled) -> Labelled | None:
    labels, run = labelled
    if math.isnan(gap := lemmas.gap_of(run)):
        return None
    policy, (xi,) = run.policy, run.policy.constants()
    case = {"series": labels["protocol"], "horizon": run.horizon, "breakpoints": labels["setting"]}
    case |= {"tau": policy.tau, "xi": xi, "gap": gap}
    case |= {"policy": labels["policy"], "metric": "wrong_pulls", "ceiling": run.horizon}
    if policy.gamma:
        term = lemmas.lemma3_term(labels["setting"], policy.gamma, xi)
        return Labelled({"check": "lemma3", **case, "bound": term}, run)
    return Labelled({"check": "lemma5", **case, "bound": lemmas.pulls_bound(run)}, run)
