"""The `incentive-bandits` command."""

import argparse
import os
import sys
import warnings
from collections.abc import Sequence

from incentive_bandits.experiments.folder import check_folder
from incentive_bandits.support.errors import INTERRUPTED, InputError, InputWarning
from incentive_bandits.support.files import user_path
from incentive_bandits.support.machine import usable_cores
from incentive_bandits.support.version import VERSION


def entry() -> None:
    """The console script."""
    status = main()
    if status == INTERRUPTED:  # A thread may still be compiling, and must not be torn down.
        sys.stdout.flush()
        os._exit(status)
    sys.exit(status)


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        return int(options.command(options))
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("Interrupted. Earlier results are untouched.", file=sys.stderr)
        return INTERRUPTED


def _run(options: argparse.Namespace) -> int:
    from incentive_bandits.experiments.experiment import Experiment, simulate

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        experiment = Experiment.from_file(options.file)
    for note in experiment._notes:
        _say(note)
    for warning in caught:
        print(f"warning: {warning.message}", file=sys.stderr)
    check_folder(options.out, experiment._files)
    results = simulate(experiment, progress=True, cores=options.cores)
    results.save(options.out)

    from incentive_bandits.experiments.summary import summary_table

    _say(
        f"{summary_table(results).text()}\n\nMean ± standard error at the horizon. "
        f"Open {options.out / 'summary.html'} for the plots."
    )
    return 0


def _say(message: str) -> None:
    """Names from a user's data reach the terminal as text, whatever its encoding."""
    encoding = sys.stdout.encoding or "utf-8"
    text = "".join(c if c.isprintable() or c == "\n" else " " for c in message)
    print(text.encode(encoding, "replace").decode(encoding), flush=True)


def _reproduce(options: argparse.Namespace) -> int:
    from incentive_bandits.dag.launch import reproduce

    check_folder(options.out)
    return reproduce(options.out, options.cores, options.smoke, options.config)


def _cores(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number from 1, not '{text}'")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="incentive-bandits",
        description="Replicate 'Incentivized Exploration of Non-Stationary Stochastic Bandits' "
        "(Chakraborty & Chen), or run your own experiments in its model.",
    )
    parser.add_argument("--version", action="version", version=VERSION)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    about = "regenerate the paper's tables and figures, the audit and the report"
    reproduce = commands.add_parser(
        "reproduce", help=about, description=f"{about.capitalize()}. A rerun keeps finished work."
    )
    reproduce.set_defaults(command=_reproduce)
    reproduce.add_argument(
        "--out", type=user_path, required=True, metavar="DIR", help="writes DIR/paper_figures"
    )
    reproduce.add_argument("--smoke", action="store_true", help="a small trial of every step")
    reproduce.add_argument(
        "--config",
        type=user_path,
        metavar="FILE",
        help="a workflow config laid over the paper's, to change settings or list experiments",
    )

    run = commands.add_parser(
        "run",
        help="run an experiment file",
        description="Run an experiment file: print its totals, and write summary.csv,\n"
        "curves.csv, plots and the resolved settings.",
        epilog=_EXAMPLE,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    run.set_defaults(command=_run)
    run.add_argument("file", type=user_path, metavar="FILE", help="the experiment, in YAML")
    run.add_argument(
        "--out",
        type=user_path,
        required=True,
        metavar="DIR",
        help="the folder for the results; earlier ones are replaced only on success",
    )
    for command in (reproduce, run):
        command.add_argument(
            "--cores",
            type=_cores,
            default=usable_cores(),
            metavar="N",
            help="how many to use; it changes no number (default: %(default)s)",
        )
    return parser


_EXAMPLE = """example FILE (a list sweeps any number):
  seed: 7
  horizon: 4000
  repetitions: 500
  environment: {kind: abrupt, means: [0.9, 0.5, 0.1], breakpoints: 3}
  noise: {kind: gaussian, sd: 0.5}
  drift: {kind: linear, slope: [0, 0.4]}
  policies:
    window: {kind: swucb, tau: 150, xi: 0.6}
    restarted: {kind: thompson, posterior: beta, restart_every: 200}"""
