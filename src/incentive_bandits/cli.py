"""The `incentive-bandits` command."""

import argparse
import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TextIO

from incentive_bandits.experiments.folder import COMPARISON_FILES, check_folder
from incentive_bandits.support.crashes import crash_reported
from incentive_bandits.support.errors import INTERRUPTED, InputError, InputWarning, explained
from incentive_bandits.support.files import user_path
from incentive_bandits.support.machine import collect_rarely, usable_cores
from incentive_bandits.support.pipes import forgiving_pipes
from incentive_bandits.support.version import VERSION


def entry() -> None:
    """The console script."""
    collect_rarely()
    with crash_reported(), forgiving_pipes():
        status = main()
    if status == INTERRUPTED:  # A thread may still be compiling, and must not be torn down.
        sys.stdout.flush()
        os._exit(status)
    sys.exit(status)


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        with explained():
            return int(options.command(options))
    except InputError as error:
        _say(f"error: {error}", sys.stderr)
        return 2
    except KeyboardInterrupt:
        _say("Interrupted. Earlier results are untouched.", sys.stderr)
        return INTERRUPTED


def _run(options: argparse.Namespace) -> int:
    from incentive_bandits.experiments.experiment import Experiment, simulate

    with _warnings_shown():
        experiment = Experiment.from_file(options.file)
        for note in experiment._notes:
            _say(note)
    check_folder(options.out, experiment._files)
    results = simulate(experiment, progress=True, cores=options.cores)
    with _warnings_shown():
        results.save(options.out)

    from incentive_bandits.experiments.summary import summary_table

    _say(
        f"{summary_table(results).text()}\n\n"
        "Each value is a total at the horizon, as its mean ± standard error.\n"
        f"Open {options.out / 'summary.html'} for the plots."
    )
    return 0


def _compare(options: argparse.Namespace) -> int:
    from incentive_bandits.experiments.ranking.comparison import ranked
    from incentive_bandits.experiments.ranking.contests import Contests

    with _warnings_shown():
        contests = Contests(options.file)
        for note in contests.notes:
            _say(note)
    check_folder(options.out, contests.files, COMPARISON_FILES)
    _say(contests.plan, sys.stderr)
    comparison = ranked(contests, options.cores, progress=True)
    with _warnings_shown():
        comparison.save(options.out)
    _say(f"\n{comparison}\nOpen {options.out / 'ranking.html'} for the pictures.")
    return 0


@contextmanager
def _warnings_shown() -> Iterator[None]:
    """Print the warnings at the end, without Python's file names and line numbers."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        yield
    for warning in caught:
        _say(f"warning: {warning.message}", sys.stderr)


def _say(message: str, stream: TextIO | None = None) -> None:
    """Names from a user's data reach the terminal as text, whatever its encoding."""
    stream = stream or sys.stdout
    encoding = stream.encoding or "utf-8"
    text = "".join(c if c.isprintable() or c == "\n" else " " for c in message)
    print(text.encode(encoding, "replace").decode(encoding), file=stream, flush=True)


def _reproduce(options: argparse.Namespace) -> int:
    from incentive_bandits.dag.launch import reproduce

    check_folder(options.out)
    return reproduce(options.out, options.cores, options.smoke, options.config)


def _changes(options: argparse.Namespace) -> int:
    from incentive_bandits.dag.changed import changes

    text, status = changes(options.folder, options.against)
    _say(text)
    return status


def _cores(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number from 1, not '{text}'")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="incentive-bandits",
        description="Simulate a platform that pays its users to try options whose rewards change "
        "over time. The model comes from 'Incentivized Exploration of Non-Stationary Stochastic "
        "Bandits', by Chakraborty & Chen.",
        epilog="For a command's options, type: incentive-bandits COMMAND --help",
    )
    parser.add_argument("--version", action="version", version=VERSION)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    layout = argparse.RawDescriptionHelpFormatter

    reproduce = commands.add_parser(
        "reproduce",
        help="make the paper's tables and figures again, and say whether they agree",
        description=_REPRODUCE,
        formatter_class=layout,
    )
    reproduce.set_defaults(command=_reproduce)
    reproduce.add_argument(
        "--out",
        type=user_path,
        required=True,
        metavar="DIR",
        help="the folder to work in; the results go into DIR/paper_figures",
    )
    reproduce.add_argument(
        "--smoke", action="store_true", help="try every step, our studies too, at a small size"
    )
    reproduce.add_argument(
        "--config",
        type=user_path,
        metavar="FILE",
        help="a YAML file of workflow settings, which take the place of the defaults",
    )

    changes = commands.add_parser(
        "changes",
        help="say whether results have changed, and whether by more than sampling error",
        description=_CHANGES,
        formatter_class=layout,
    )
    changes.set_defaults(command=_changes)
    changes.add_argument(
        "folder",
        nargs="?",
        type=user_path,
        metavar="FOLDER",
        help="results of the workflow or of `run` (default: paper_figures)",
    )
    changes.add_argument(
        "--against",
        metavar="REVISION_OR_FOLDER",
        help="a git revision, or another folder of results (default: the committed results)",
    )

    run = commands.add_parser(
        "run",
        help="simulate the policies that an experiment file names",
        description=_RUN,
        epilog=_RUN_EXAMPLE,
        formatter_class=layout,
    )
    run.set_defaults(command=_run)
    compare = commands.add_parser(
        "compare",
        help="rank good schemes, and any of your own, on your log or problem",
        description=_COMPARE,
        epilog=_COMPARE_EXAMPLE,
        formatter_class=layout,
    )
    compare.set_defaults(command=_compare)
    for command in (run, compare):
        command.add_argument(
            "file", type=user_path, metavar="FILE", help="the experiment file, in YAML"
        )
        command.add_argument(
            "--out",
            type=user_path,
            required=True,
            metavar="DIR",
            help="the folder for the results; earlier results stay until the new ones are complete",
        )
    for command in (reproduce, run, compare):
        command.add_argument(
            "--cores",
            type=_cores,
            default=usable_cores(),
            metavar="N",
            help="how many cores to use; the results are the same for any N (default: %(default)s)",
        )
    return parser


_REPRODUCE = """Make the paper's tables and figures again, run our further tests of its claims,
and write a report. If it is interrupted, the same command carries on."""

_CHANGES = """Compare the numbers in FOLDER with earlier ones. The answer is one of these:

  identical              the same numbers
  within sampling error  they moved, but no more than another seed moves them
  different              something moved further, and the exit status is 1

results/changes.html has the details, and each changed figure before and after."""

_RUN = """Simulate the policies that an experiment file names. Print each one's regret (the
reward lost) and compensation (the total paid), and save tables and plots."""

_RUN_EXAMPLE = """an example of FILE (a list in place of a number makes a run for each value):
  seed: 7
  horizon: 4000
  repetitions: 500
  environment: {kind: abrupt, means: [0.9, 0.5, 0.1], breakpoints: 3}
  noise: {kind: gaussian, sd: 0.5}
  drift: {kind: linear, slope: [0, 0.4]}
  policies:
    window: {kind: swucb, tau: 150, xi: 0.6}
    restarted: {kind: thompson, posterior: beta, restart_every: 200}"""

_COMPARE = """Rank a short list of good and familiar schemes on your log or problem, together
with any policies that FILE names. The ranking is by cost: the reward lost
(pseudo-regret) plus the total paid (compensation). Print the ranking and the
winner, if there is a clear one, and save ranking.csv and ranking.html."""

_COMPARE_EXAMPLE = """an example of FILE (policies may be left out):
  seed: 7
  repetitions: 200
  environment:
    kind: log
    path: clicks.csv       # one row for each event
    time: date             # these three name columns of that file
    arm: item
    reward: clicked
    period: week           # each arm gets one mean for each week
    steps_per_period: 500  # simulated users in each week
    pool: true             # merge weeks that differ only by chance
  policies:
    mine: {kind: swucb, tau: 1000}"""
