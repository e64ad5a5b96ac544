"""Every claim's verdict under each protocol."""

import re
from pathlib import Path
from typing import Any

import pandas as pd

from incentive_bandits.display import style
from incentive_bandits.display.names import title
from incentive_bandits.studies.claims.verdicts import INCONCLUSIVE, NOT_SUPPORTED, SUPPORTED

_MARKS: dict[str, dict[str, Any]] = {
    SUPPORTED: {"marker": "o", "mfc": style.INK, "ms": 5.5},
    INCONCLUSIVE: {"marker": "o", "mfc": "white", "ms": 5.5},
    NOT_SUPPORTED: {"marker": "X", "mfc": "#B2182B", "mew": 0, "ms": 8},
}


@style.theme()
def draw(data: Path) -> dict[str, bytes]:
    claims = pd.read_csv(data)
    statements, protocols = list(claims["statement"].unique()), list(claims["protocol"].unique())
    figure = style.Sheet(0.9 + 0.19 * len(statements))
    axes = figure.subplots()
    for claim in claims.to_dict("records"):
        place = protocols.index(claim["protocol"]), statements.index(claim["statement"])
        axes.plot(*place, color=style.INK, **_MARKS[claim["verdict"]])
    axes.set_yticks(range(len(statements)), list(map(_typeset, statements)), fontsize=7.5)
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
