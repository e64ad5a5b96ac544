"""A command whose reader has gone, as after `| head`, ends quietly with its results saved."""

import os
import subprocess
import sys

import pytest
import yaml
from helpers import BASE, ROOT

pytestmark = pytest.mark.slow

CHATTY = "print('loading')\ndef choose(bandit, rng):\n    print('choosing')\n    return 0\n"


def unread(folder, *arguments, errors_too=False):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w") as pipe:
        return subprocess.run(
            [sys.executable, "-m", "incentive_bandits", *arguments],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": str(ROOT / "src")},
            stdout=pipe,
            stderr=pipe if errors_too else subprocess.PIPE,
            text=True,
        )


@pytest.mark.parametrize(
    ("command", "policy", "made", "errors_too"),
    [
        ("run", {"kind": "custom", "use": "chatty.py:choose"}, "summary.csv", False),
        ("compare", "ucb1", "ranking.csv", True),
    ],
)
def test_the_results_are_saved(command, policy, made, errors_too, tmp_path):
    (tmp_path / "chatty.py").write_text(CHATTY)
    (tmp_path / "means.csv").write_text("t,a,b\n1,0.4,0.6\n")  # Reading it prints a note.
    settings = {"environment": {"kind": "table", "path": "means.csv"}, "policies": {"p": policy}}
    (tmp_path / "e.yaml").write_text(yaml.safe_dump(BASE | settings))
    done = unread(tmp_path, command, "e.yaml", "--out", "out", errors_too=errors_too)
    assert (done.returncode, done.stderr or "") == (0, "")
    assert (tmp_path / "out" / made).stat().st_size


def test_the_workflow_finishes_too(tmp_path):
    (tmp_path / "small.yaml").write_text("paper: [table1]\naudit: {}\nbeyond: false\n")
    arguments = "reproduce", "--smoke", "--config", "small.yaml", "--out", "out", "--cores", "1"
    done = unread(tmp_path, *arguments, errors_too=True)
    assert done.returncode == 0 and list((tmp_path / "out/paper_figures").rglob("table1.*"))


def test_a_reader_that_stays_gets_everything_in_order():
    script = """
import os
from incentive_bandits.support.pipes import forgiving_pipes
with forgiving_pipes():
    held_open = os.dup(1)  # As by a child process that is still running.
    for line in range(30_000):
        os.write(1 + line % 2, b"%d " % line)
"""
    environment = os.environ | {"PYTHONPATH": str(ROOT / "src")}
    command = [sys.executable, "-c", script]
    printed = subprocess.check_output(
        command, env=environment, stderr=subprocess.STDOUT, timeout=120
    )
    assert list(map(int, printed.split())) == list(range(30_000))


def test_help_is_quiet_and_an_error_keeps_its_status(tmp_path):
    done = unread(tmp_path, "--help")
    assert (done.returncode, done.stderr) == (0, "")
    assert unread(tmp_path, "run", "absent.yaml", "--out", "out", errors_too=True).returncode == 2
