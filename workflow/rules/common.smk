import sys
from pathlib import Path

ROOT = Path(workflow.basedir)
if (ROOT / "src").is_dir():  # A checkout runs its own source, whichever copy is installed.
    sys.path.insert(0, str(ROOT / "src"))

from incentive_bandits.dag.build import STEP, Build
from incentive_bandits.dag.plan import FIGURES, TABLES
from incentive_bandits.names import title

build = Build(
    files=[ROOT / "config" / "config.yaml", *workflow.config_settings.configfiles],
    overrides=workflow.config_settings.config or {},
    main=workflow.is_main_process,
)
plan, settings, call = build.plan, build.config, build.call
OUT, RESULTS = settings.figures_dir, settings.results_dir
LOGS = f"{RESULTS}/logs"
PROTOCOLS = list(settings.protocols)


wildcard_constraints:
    protocol="|".join(PROTOCOLS) or "none",
    table="|".join(TABLES),
    figure="|".join(FIGURES),


def figure_files(stem, caption, category):
    """A PDF, and a PNG that `snakemake --report` shows."""
    shown = report(f"{OUT}/{stem}.png", caption=f"../captions/{caption}.rst", category=category)
    return [f"{OUT}/{stem}.pdf", shown]


def table_files(stem, caption, category):
    shown = report(f"{OUT}/{stem}.csv", caption=f"../captions/{caption}.rst", category=category)
    return [shown, f"{OUT}/{stem}.tex", f"{OUT}/{stem}.md"]
