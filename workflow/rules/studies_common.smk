# Names and helpers that the rules of the studies and of the report share.

from functools import cache

from incentive_bandits.dag.studies import STUDIES, Studies, check_declarations, whole
from incentive_bandits.report.conclusions import TOPICS

with refusing(), plan.checking():
    check_declarations()
    whole(settings)

PACK = f"{RESULTS}/studies/{{pack}}.npz"
DRAWN_BY = {figure: study for study in STUDIES.values() for figure in study.figures}


@cache
@refusing()
def studies():
    """The first call adds their runs to the plan. A workflow that imports ours may never ask."""
    return Studies(plan)


def study_files(target):
    """The tables and figures of the studies that a target builds."""
    return [
        f"{OUT}/{target}/{file}"
        for study in map(STUDIES.get, studies().names)
        if study.folder == target
        for file in expand("{t}.csv", t=study.tables)
        + expand("{f}.{suffix}", f=study.figures, suffix=["pdf", "png"])
    ]


def tables_of(study):
    return [f"{OUT}/{study.folder}/{table}.csv" for table in study.tables]


@refusing()
def study_runs(name):
    studies()
    return plan.run_files(f"{STUDIES[name].folder}/{name}")


def replicated(wildcards):
    tidy = [file for table in TABLES for file in plan.tables(table)]
    return [*map(str, PAPER_FILES), *tidy, *study_files("audit")]


def reported(wildcards):
    return [*replicated(wildcards), *study_files("beyond")]


def concluding(wildcards):
    return [file for study in TOPICS.values() for t in study.tables for file in studies().tables(t)]
