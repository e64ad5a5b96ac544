# What happens before any rule is read: the config is checked, and resolved into a plan of runs.

import gc
import sys
from pathlib import Path

from snakemake.logging import logger
from snakemake.persistence import ParamsChange

ROOT = Path(workflow.basedir)
if (ROOT / "src").is_dir():  # A checkout runs its own source, whichever copy is installed.
    sys.path.insert(0, str(ROOT / "src"))

from incentive_bandits.dag.interrupt import stop_at_once, unlock_if_abandoned

MAIN = workflow.is_main_process  # False in a cluster job, which reads the workflow again.
stop_at_once(workflow)
if MAIN:
    unlock_if_abandoned()

# The libraries and the plan last to the end. Searching them for garbage would take a quarter of a
# run that has nothing to do.
gc.disable()

from incentive_bandits.dag.config import load_config
from incentive_bandits.dag.jobs import Jobs, refusing
from incentive_bandits.dag.plan import checked_plan

with refusing():
    plan = checked_plan(
        *load_config(
            [ROOT / "config" / "config.yaml", *workflow.config_settings.configfiles],
            workflow.config_settings.config or {},
        )
    )
gc.freeze()
gc.enable()

settings, jobs = plan.config, Jobs(plan, MAIN, triggers=lambda: workflow.rerun_triggers)
for notice in plan.notices if MAIN else []:
    logger.warning(notice)

# In Snakemake 9.27, `--list-changes params` lists a file of every job, whether or not it changed.
ParamsChange.__iter__ = lambda change: iter(change.files if change else ())
