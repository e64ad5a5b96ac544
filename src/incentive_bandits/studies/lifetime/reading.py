"""What the table says about the fall, for both the figure and the finding."""

import pandas as pd

from incentive_bandits.display.names import in_full, listed
from incentive_bandits.studies.lifetime.design import FALL

NEARLY_LINEAR = 0.85
"""From this exponent on, we say that a total grows about in proportion to the horizon."""


def on_the_fall(table: pd.DataFrame, metric: str = "compensation") -> pd.DataFrame:
    return table[(table["problem"] == FALL) & (table["metric"] == metric)]


def at_the_end(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.query("horizon == horizon.max()")


def recent_view(table: pd.DataFrame) -> str:
    """The label of `{last: n}`, such as "last 100"."""
    return next(str(view) for view in table["agents_see"] if view.startswith("last"))


def nearly_linear(table: pd.DataFrame, view: str) -> list[str]:
    """The policies whose compensation grows about in proportion to the horizon."""
    ends = at_the_end(on_the_fall(table))
    return list(ends[(ends["agents_see"] == view) & (ends["exponent"] >= NEARLY_LINEAR)]["policy"])


def scheme_name(policy: str) -> str:
    restarted = policy in ("ucb1", "epsilon_greedy", "thompson")
    return f"restarted {in_full(policy)}" if restarted else in_full(policy)


def schemes_named(policies: list[str]) -> str:
    """Where both versions of frugal are meant, it is named once."""
    return listed(
        scheme_name(p) for p in policies if p != "frugal_probing" or "frugal" not in policies
    )


def message(table: pd.DataFrame) -> str:
    schemes, hurt = on_the_fall(table)["policy"].nunique(), nearly_linear(table, "all")
    if not hurt:
        return "With lifetime ratings, every scheme's payments grew more slowly than time"
    who = "every scheme" if len(hurt) == schemes else f"{len(hurt)} of {schemes} schemes"
    return f"If users see the average of all reports ever, payments per step stay high for {who}"


def how_payments_go(table: pd.DataFrame, view: str) -> str:
    """What the payments per step do in longer runs, when the agents see this."""
    steady = nearly_linear(table, view)
    if len(steady) == on_the_fall(table)["policy"].nunique():
        return "all stay high"
    return f"fall, except for {schemes_named(steady)}" if steady else "all fall"
