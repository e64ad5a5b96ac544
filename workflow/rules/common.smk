import sys
from pathlib import Path

from snakemake.logging import logger

ROOT = Path(workflow.basedir)
if (ROOT / "src").is_dir():  # A checkout runs its own source, whichever copy is installed.
    sys.path.insert(0, str(ROOT / "src"))

from incentive_bandits.dag.interrupt import stop_at_once

stop_at_once(workflow.is_main_process)

from incentive_bandits.dag.build import Build
from incentive_bandits.dag.console import Console
from incentive_bandits.dag.provenance import provenance
from incentive_bandits.dag.schema import STUDIES
from incentive_bandits.display.names import title
from incentive_bandits.experiments.folder import EXPERIMENT_FILES
from incentive_bandits.paper.settings import FIGURES, TABLES

build = Build(
    files=[ROOT / "config" / "config.yaml", *workflow.config_settings.configfiles],
    overrides=workflow.config_settings.config or {},
    main=workflow.is_main_process,
)
plan, settings, jobs = build.plan, build.config, build.jobs
call, call_for_protocols = build.call, build.call_for_protocols
OUT, RESULTS = settings.figures_dir, settings.results_dir
LOGS = f"{RESULTS}/logs"
PROTOCOLS = list(settings.protocols)
DRAWINGS = {name: d for study in STUDIES.values() for name, d in study.figures.items()}

shown = workflow.output_settings
console = Console(build.closing_words, plain=shown.dryrun or shown.verbose)
if workflow.is_main_process:
    console.attach(logger)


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


def family(name):
    """A setting that is the given protocol's abrupt or continuous family."""
    return lambda protocol: getattr(settings.protocols[protocol], name)


def files_of(item):
    """The outputs of one of the paper's items, if the config selects it."""
    return list(getattr(rules, item).output) if plan.selected(item) else []


def study_files(target):
    """The tables and figures of the studies that a target builds."""
    return [
        f"{OUT}/{target}/{file}"
        for study in map(STUDIES.get, plan.studies)
        if study.target == target
        for file in expand("{t}.csv", t=study.tables)
        + expand("{f}.{suffix}", f=study.figures, suffix=["pdf", "png"])
    ]
