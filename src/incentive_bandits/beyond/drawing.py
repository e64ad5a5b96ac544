"""What the benchmark's figures share."""

from __future__ import annotations

import textwrap
from typing import TYPE_CHECKING

from incentive_bandits.display import labels, style

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

COST = "Cost is the reward lost plus the total paid."
YOURS = "#882288"


def logarithmic(axes: Axes) -> None:
    axes.set_xscale("log")
    style.plain_log_ticks(axes.xaxis)


def shortened(name: object) -> str:
    return textwrap.fill(str(name), 34, max_lines=1, placeholder="…")


def switched_off(message: str) -> Figure:
    figure = style.Sheet(0.7)
    labels.headline(figure, message, "This figure has nothing to show under this config.")
    return figure
