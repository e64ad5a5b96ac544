"""What several test files share."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import platformdirs
import pytest

from incentive_bandits.dag.config import load_config
from incentive_bandits.dag.plan import Plan
from incentive_bandits.dag.studies import Studies
from incentive_bandits.model.ledger import TRACED
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.settings.runs import RunBuilder

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "config" / "examples"
COMPILED = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir()
"""Every checkout shares the tests' own cache, which is keyed by fingerprint."""

BASE = {
    "seed": 1,
    "horizon": 120,
    "repetitions": 5,
    "environment": {"kind": "abrupt", "means": [0.8, 0.3], "breakpoints": 2},
    "noise": {"kind": "bernoulli"},
    "drift": {"kind": "linear", "slope": 0.4},
    "projection": "none",
}


def make_run(policy, **changes):
    return RunBuilder().run(BASE | changes | {"policies": {"p": policy}}, "p")


def traced(run):
    """The outcome, and each traced quantity as [step, repetition]."""
    steps = np.zeros((run.horizon, len(TRACED), run.repetitions))
    outcome = simulate_run(run, trace=steps)
    return outcome, {name: steps[:, index] for index, name in enumerate(TRACED)}


def planned(*layers, **overrides):
    """The plan of these config files, with its studies, and with what it told as `notices`."""
    notices = []
    plan = Plan(*load_config([ROOT / "config/config.yaml", *layers], overrides), notices.append)
    studies = Studies(plan)
    plan.notices, plan.studies, plan.config = notices, studies.names, studies.config
    return plan


def contents(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def git(folder, *arguments):
    identity = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    subprocess.run(["git", *identity, *arguments], cwd=folder, check=True, capture_output=True)


def compile_latex(folder, *tables):
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    body = "\n\n".join(table.read_text() for table in tables)
    preamble = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
    (folder / "main.tex").write_text(f"{preamble}\n{body}\n\\end{{document}}")
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "main.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True)
    assert done.returncode == 0, (folder / "main.log").read_text(errors="replace")[-2000:]


class Checkout:
    """A copy of the project in which the real workflow runs, with no display."""

    def __init__(self, folder, config):
        self.folder, self.config = folder, config
        ignore = shutil.ignore_patterns("__pycache__")
        for name in ("src", "workflow", "config", "profiles", "notebooks"):
            shutil.copytree(ROOT / name, folder / name, ignore=ignore)
        shutil.copy(ROOT / "Snakefile", folder)

    def start(self, *arguments, cores=1, output=subprocess.PIPE, brief=False):
        """Unless `brief`, it prints every job."""
        unset = ("DISPLAY", "PYTHONPATH", "SNAKEMAKE_PROFILE")
        environment = {name: value for name, value in os.environ.items() if name not in unset}
        return subprocess.Popen(
            [
                *(sys.executable, "-P", "-m", "snakemake", *arguments),
                *([] if brief else ["--printshellcmds"]),
                *(["--configfile", self.config] if self.config else []),
                *(["--cores", str(cores)] if cores else []),
            ],
            cwd=self.folder,
            env=environment | {"NUMBA_CACHE_DIR": COMPILED},
            stdout=output,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )

    def run(self, *arguments, cores=1, fails=False, brief=False):
        process = self.start(*arguments, cores=cores, brief=brief)
        output = process.communicate()[0]
        assert (process.returncode != 0) == fails, output[-4000:]
        return output

    def edit(self, file, old, new):
        text = (self.folder / file).read_text()
        assert old in text
        (self.folder / file).write_text(text.replace(old, new, 1))
        # Python checks its bytecode by the second and the size, and so can miss a quick edit.
        shutil.rmtree((self.folder / file).parent / "__pycache__", ignore_errors=True)
