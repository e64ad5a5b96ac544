# Names and helpers that the rules share.
#
# Rules that make a table or a figure name its function once, as `code("module:function")`, with
# any arguments. That input is new whenever the function's code or arguments change. `call` then
# gives the function the files in `input.data`, and saves what it returns.

from incentive_bandits.dag.closing import closing_words
from incentive_bandits.dag.provenance import provenance
from incentive_bandits.display.names import title
from incentive_bandits.experiments.folder import EXPERIMENT_FILES
from incentive_bandits.paper.settings import FIGURES, TABLES
from incentive_bandits.report.studies import STUDIES

OUT, RESULTS = settings.figures_dir, settings.results_dir
LOGS = f"{RESULTS}/logs"
PROTOCOLS = list(settings.protocols)
PAPER_FIRST = 1  # The priority of the paper's jobs. All others have 0.
code, call, call_for_each_protocol = jobs.code, jobs.call, jobs.call_for_each_protocol


wildcard_constraints:
    protocol="|".join(PROTOCOLS) or "none",
    table="|".join(TABLES),
    figure="|".join(FIGURES),


def run_files(item):
    """The files of an item's runs. Its name, such as `as_written/table2`, may hold wildcards."""
    return refusing()(lambda wildcards: plan.run_files(item.format(**wildcards)))


def runs(item):
    """The label and the path of each of those runs."""
    return lambda wildcards: plan.runs(item.format(**wildcards))


def figure_files(stem, caption, category):
    """A PDF, and a PNG that `snakemake --report` shows."""
    png = report(f"{OUT}/{stem}.png", caption=f"../captions/{caption}.rst", category=category)
    return [f"{OUT}/{stem}.pdf", png]


def table_files(stem, caption, category):
    csv = report(f"{OUT}/{stem}.csv", caption=f"../captions/{caption}.rst", category=category)
    return [csv, f"{OUT}/{stem}.tex", f"{OUT}/{stem}.md"]


def for_protocols(files, item, caption):
    return [file for p in PROTOCOLS for file in files(f"{p}/{item}", caption, title(p))]


def beside_thesis(figure):
    return expand(f"{OUT}/{{protocol}}/{figure}_thesis.png", protocol=PROTOCOLS)


def batches(wildcards):
    """UCB1's steps between restarts, in each protocol."""
    return {
        name: protocol.continuous.batch("ucb1") for name, protocol in settings.protocols.items()
    }


def files_of(item):
    """The outputs of one of the paper's items, if the config selects it."""
    return list(getattr(rules, item).output) if plan.selected(item) else []


def compiled(file):
    """Marks that what a simulation needs is compiled. A newer mark makes no result stale."""
    return [ancient(rules.compile.output[0].format(part=part)) for part in jobs.parts(file)]


@refusing()
def study_files(target):
    """The tables and figures of the studies that a target builds."""
    return [
        f"{OUT}/{target}/{file}"
        for study in map(STUDIES.get, plan.studies)
        if study.folder == target
        for file in expand("{t}.csv", t=study.tables)
        + expand("{f}.{suffix}", f=study.figures, suffix=["pdf", "png"])
    ]


def tables_of(study):
    return [f"{OUT}/{study.folder}/{table}.csv" for table in study.tables]


def study_runs(wildcards):
    return run_files(f"{STUDIES[wildcards.study].folder}/{wildcards.study}")(wildcards)


def replicated(wildcards):
    return [*map(str, PAPER_FILES), *TIDY_TABLES, *study_files("audit")]


def reported(wildcards):
    return [*replicated(wildcards), *study_files("beyond")]
