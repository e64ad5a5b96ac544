"""The program behind every rule but `simulate`: call a ticket's function, and save its files.

The function gets the rule's input files in order, then the ticket's settings by name. It returns
each output's bytes under the output's name or suffix.
"""

import argparse
import importlib
import json
import sys
from pathlib import Path

from incentive_bandits.dag.tickets import code_of, write_receipt
from incentive_bandits.errors import InputError
from incentive_bandits.files import write_atomically


def perform(ticket: Path, inputs: list[Path], outputs: list[Path]) -> None:
    order = json.loads(ticket.read_bytes())
    if order["code"] != code_of(order["function"]):
        raise InputError("the source changed while the workflow was running. Run it again.")
    module, _, name = order["function"].partition(":")
    function = getattr(importlib.import_module(f"incentive_bandits.{module}"), name)
    # Runs arrive through the settings, with their labels.
    files = [path for path in inputs if path != ticket and path.suffix != ".npz"]
    made = function(*files, **order["settings"])
    write_atomically({out: made.get(out.name) or made[out.suffix[1:]] for out in outputs})
    write_receipt(ticket, map(str, files + outputs))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ticket", type=Path)
    parser.add_argument("--inputs", type=Path, nargs="+")
    parser.add_argument("--outputs", type=Path, nargs="+")
    try:
        perform(**vars(parser.parse_args()))
    except InputError as error:
        sys.exit(f"error: {error}")
