# What happens first: the config is checked, and resolved into a plan of runs.

import os
import sys

ROOT = SNAKEFILE.parent
if (ROOT / "src").is_dir():  # A checkout runs its own source, whichever copy is installed.
    sys.path.insert(0, str(ROOT / "src"))

from incentive_bandits.dag import setup
from incentive_bandits.dag.host import RECORDS, Host, unlock_if_abandoned
from incentive_bandits.dag.interrupt import stop_at_once
from incentive_bandits.dag.setup import refusing
from incentive_bandits.support.machine import collect_rarely
from incentive_bandits.support.source import remember_in

host = Host(workflow, SNAKEFILE)
if not host.imported:  # Signals, cores and locks belong to the workflow that was started.
    setup.put_libraries_first(ROOT, ROOT / "workflow" / "rules")
    stop_at_once(host)
    host.default_to_all_cores()
    if host.decides:
        with refusing():
            unlock_if_abandoned()
with refusing():
    setup.check_libraries()
    setup.check_flags([] if host.imported else sys.argv[1:])
remember_in(RECORDS)
collect_rarely()

from incentive_bandits.dag.config import load_config
from incentive_bandits.dag.console import Console
from incentive_bandits.dag.jobs import Jobs
from incentive_bandits.dag.plan import Plan


def tell(notice):
    if host.decides:
        print(notice, file=sys.stderr)


layers, overrides = ([config], {}) if host.imported else host.command_line()
with refusing():
    plan = Plan(*load_config([ROOT / "config" / "config.yaml", *layers], overrides), tell)
    setup.check_folders(plan.config.figures_dir, plan.config.results_dir)

settings, jobs = plan.config, Jobs(plan, host)
if not host.imported:
    os.environ.setdefault("NUMBA_CACHE_DIR", str(Path(settings.results_dir, "compiled").absolute()))
    if host.decides and not host.is_dry:
        Console(host, jobs).take_over()

        onstart:
            host.lift_default_rate_limit()
