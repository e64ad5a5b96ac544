"""What came of reading a table or a log."""

from dataclasses import dataclass

import numpy as np

from incentive_bandits.model.environments import Table
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import listed
from incentive_bandits.support.words import counted

_SCALE_THE_LOG = "Set range: [low, high] for ratings or amounts, set trials for counts of successes"


@dataclass(frozen=True)
class Reading:
    source: str
    table: Table
    extent: str
    """How much was read, in words."""
    remarks: tuple[str, ...] = ()
    lines: np.ndarray | None = None
    """The line of each of the table's rows."""
    steps: int | None = None
    """How many steps the data cover, unless the last row holds for good."""
    too_short: str = ""
    """The mend, if a longer horizon is an error."""
    warnings: tuple[str, ...] = ()

    def check(self, horizon: int, bernoulli: bool) -> None:
        rows = self.table.rows
        if self.too_short and self.steps and self.steps < horizon:
            raise InputError(
                f"{self.source} is too short: {counted(self.steps, 'row')} for a horizon of "
                f"{horizon:,}. " + self.too_short
            )
        if bernoulli and (rows.min() < 0 or rows.max() > 1):
            row, arm = np.argwhere((rows < 0) | (rows > 1))[0]
            place, mend = f"arm {self.table.names[arm]}", _SCALE_THE_LOG
            if self.lines is not None:
                place, mend = f"line {self.lines[row]}", "Change it"
            raise InputError(f"{self.source}, {place}: {not_a_probability(rows[row, arm], mend)}")

    def summary(self, horizon: int) -> str:
        names = self.table.arm_names()
        words = [
            f"Read {self.source}: {len(names):,} arms ({listed(names)}), {self.extent}.",
            *self.remarks,
        ]
        if unused := int((self.table.starts > horizon).sum()):
            words.append(f"The horizon ends before the last {unused:,} of them.")
        elif self.steps and self.steps < horizon:
            words.append(f"The last means hold from step {self.steps:,} on to {horizon:,}.")
        return " ".join(words)


def not_a_probability(mean: float, mend: str = "Change it") -> str:
    return f"the Bernoulli mean {mean} lies outside [0, 1]. {mend}, or use Gaussian noise."
