# Names and helpers that the rules share.
#
# Rules that make a table or a figure run `jobs.call("module:function", ...)`. That calls a
# function under src/incentive_bandits/ with the files in `input.data` and with `params`, and saves
# what it returns. The input `code` makes a job run again when that function's source changes.

from snakemake.common import NOTHING_TO_BE_DONE_MSG

from incentive_bandits.dag.provenance import provenance
from incentive_bandits.dag.schema import STUDIES
from incentive_bandits.display.names import title
from incentive_bandits.experiments.folder import EXPERIMENT_FILES
from incentive_bandits.paper.settings import FIGURES, TABLES

OUT, RESULTS = settings.figures_dir, settings.results_dir
LOGS = f"{RESULTS}/logs"
PROTOCOLS = list(settings.protocols)
fingerprint = jobs.fingerprint


wildcard_constraints:
    protocol="|".join(PROTOCOLS) or "none",
    table="|".join(TABLES),
    figure="|".join(FIGURES),


def kept(*files):
    """Outputs that stay as they are until their job has succeeded."""
    return [update(file) for file in files]


def figure_files(stem, caption, category):
    """A PDF, and a PNG that `snakemake --report` shows."""
    png = report(f"{OUT}/{stem}.png", caption=f"../captions/{caption}.rst", category=category)
    return kept(f"{OUT}/{stem}.pdf", png)


def table_files(stem, caption, category):
    csv = report(f"{OUT}/{stem}.csv", caption=f"../captions/{caption}.rst", category=category)
    return kept(csv, f"{OUT}/{stem}.tex", f"{OUT}/{stem}.md")


def for_protocols(files, item, caption):
    return [file for p in PROTOCOLS for file in files(f"{p}/{item}", caption, title(p))]


def families(name):
    """Each protocol's settings for abrupt or for continuous change."""
    return lambda wildcards: {p: getattr(settings.protocols[p], name) for p in PROTOCOLS}


def files_of(item):
    """The outputs of one of the paper's items, if the config selects it."""
    return list(getattr(rules, item).output) if plan.selected(item) else []


def runs_under(*folders):
    """The runs of every item in these folders."""
    return plan.run_files(*(item for item in plan.items if item.partition("/")[0] in folders))


def study_files(target):
    """The tables and figures of the studies that a target builds."""
    return [
        f"{OUT}/{target}/{file}"
        for study in map(STUDIES.get, plan.studies)
        if study.target == target
        for file in expand("{t}.csv", t=study.tables)
        + expand("{f}.{suffix}", f=study.figures, suffix=["pdf", "png"])
    ]


def drawing(wildcards):
    """The study that draws the figure of this name, and how."""
    name = next(name for name, study in STUDIES.items() if wildcards.name in study.figures)
    return name, STUDIES[name].figures[wildcards.name]


def drawn_tables(wildcards):
    name, how = drawing(wildcards)
    return [f"{OUT}/{STUDIES[name].target}/{table}.csv" for table in how.tables or [wildcards.name]]


def drawer(wildcards):
    name, how = drawing(wildcards)
    return f"studies.{name}.{how.function}"


def closing_words():
    """The verdict, if this run checked it, and where to look."""
    lines = [""]
    checked = set() if workflow.touch else {job.rule.name for job in workflow.dag.jobs}
    if "verdict" in checked:
        lines.append(Path(OUT, "verdict.txt").read_text(encoding="utf-8"))
    if made := [str(file) for job in workflow.dag.targetjobs for file in job.output]:
        lines += ["These files are now up to date:", *(f"  {file}" for file in sorted(made))]
    else:
        lines.append(f"The tables and figures are in {Path(OUT).absolute()}")
    if "report" in checked:
        lines.append(f"Open {Path(OUT, 'report.html').absolute()}")
    print(*lines, "", sep="\n", flush=True)


def close_if_idle(record):
    """Snakemake runs no hook when there is nothing to do. This watches its log, and hides nothing."""
    if record.msg == NOTHING_TO_BE_DONE_MSG and not workflow.dryrun:
        closing_words()
    return True
