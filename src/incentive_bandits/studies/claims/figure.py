"""Every claim's verdict under each protocol."""

import re
from pathlib import Path
from typing import Any

import pandas as pd

from incentive_bandits.display import style
from incentive_bandits.display.names import title
from incentive_bandits.studies.claims.verdicts import (
    INCONCLUSIVE,
    NOT_SUPPORTED,
    NOT_TESTED,
    REFUTED,
    SUPPORTED,
)

_MARKS: dict[str, dict[str, Any]] = {
    SUPPORTED: {"marker": "o", "mfc": style.INK, "ms": 5.5},
    INCONCLUSIVE: {"marker": "o", "mfc": "white", "ms": 5.5},
    NOT_SUPPORTED: {"marker": "X", "mfc": style.ALERT, "mew": 0, "ms": 7},
    REFUTED: {"marker": "s", "mfc": style.ALERT, "ms": 7},
    NOT_TESTED: {"marker": "_", "mew": 1.2, "ms": 6},
}


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    claims = pd.read_csv(data)
    claims["line"] = claims["ours"].map({True: "Ours: ", False: ""}) + claims["statement"]
    groups = claims.groupby("group", sort=False)["line"]
    statements = [str(line) for group, lines in groups for line in (group, *lines.unique())]
    protocols = list(claims["protocol"].unique())
    figure = style.Sheet(0.9 + 0.16 * len(statements))
    axes = figure.subplots()
    for claim in claims.to_dict("records"):
        place = protocols.index(claim["protocol"]), statements.index(claim["line"])
        axes.plot(*place, color=style.INK, **_MARKS[claim["verdict"]])
    axes.set_yticks(range(len(statements)), list(map(_typeset, statements)), fontsize=7)
    for label, line in zip(axes.get_yticklabels(), statements, strict=True):
        label.set_fontweight("bold" if line in groups.groups else "normal")
    axes.set_xticks(range(len(protocols)), list(map(title, protocols)))
    axes.set(xlim=(-0.5, len(protocols) - 0.49), ylim=(len(statements) - 0.4, -0.6))
    axes.tick_params(length=0, labeltop=True, labelbottom=False)
    axes.spines[:].set_visible(False)
    keys = [style.key(v.capitalize(), style.INK, linestyle="", **m) for v, m in _MARKS.items()]
    style.legend(figure, keys)
    return style.render(figure)


def _typeset(statement: str) -> str:
    """Set β_T and T^(1/2) as mathematics."""
    braced = re.sub(r"\^\((.+?)\)", r"^{\1}", statement)
    return re.sub(r"\w_[A-Z](\^\{.+?\})?|\w\^\{.+?\}", r"$\g<0>$", braced)
