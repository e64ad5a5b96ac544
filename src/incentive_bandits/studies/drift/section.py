"""The finding on greedy agents, and the table."""

import pandas as pd

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import title
from incentive_bandits.paper.estimates import estimates
from incentive_bandits.paper.outputs import Finding, Outputs
from incentive_bandits.paper.published import MAX_Z
from incentive_bandits.paper.theorems import SCHEMES


def _linear(totals: pd.DataFrame, environment: str) -> pd.DataFrame:
    where = f"metric == 'pseudo_regret' and drift == 'linear' and environment == '{environment}'"
    return totals.query(where)


def finding(files: Outputs) -> Finding:
    totals = files.frame("audit/drift.csv")
    protocol, slope = totals["protocol"].iloc[0], totals["slope"].min()
    start = totals[(totals["protocol"] == protocol) & (totals["slope"] == slope)]
    smooth, abrupt = (
        _linear(start, name).set_index("policy")["mean"] for name in ("continuous", "abrupt")
    )

    drifting = _linear(totals, "continuous").query(
        f"protocol == '{protocol}' and policy == 'greedy_first_pulls'"
    )

    def span(regrets: "pd.Series[float]", family: str) -> str:
        own = regrets[[policy for policy in SCHEMES if SCHEMES[policy] == family]]
        return f"{own.min():.0f} to {own.max():.0f}"

    return Finding(
        "What the incentives add",
        f"{title(protocol)} at drift slope {slope:g}, greedy agents who forget as the schemes do "
        "and are paid only to try an unknown arm have a pseudo-regret of "
        f"{smooth['greedy_first_pulls']:.0f} under continuous change, where the paper's schemes "
        f"have {span(smooth, 'continuous')}, and of {abrupt['greedy_window']:.0f} under abrupt "
        f"change, where they have {span(abrupt, 'abrupt')}; with drift the first reaches "
        f"{drifting['mean'].max():.0f}.",
        "drift",
    )


def ucb1_ahead(totals: pd.DataFrame) -> list[str]:
    """The slopes at which UCB1's pseudo-regret is clearly below both DUCB's and SWUCB's."""
    slopes = []
    for slope, rows in _linear(totals, "abrupt").groupby("slope"):
        by_policy = dict(zip(rows["policy"], estimates(rows), strict=True))
        if all(by_policy[other].exceeds(by_policy["ucb1"], MAX_Z) for other in ("ducb", "swucb")):
            slopes.append(f"{slope:g}")
    return slopes


def table(totals: pd.DataFrame) -> Table:
    """Pseudo-regret at the two ends of one protocol's sweep."""
    regret = totals[totals["metric"] == "pseudo_regret"]
    low, high = regret["slope"].min(), regret["slope"].max()
    columns = [("linear", low), ("linear", high), ("saturating", high)]
    rows = []
    for (environment, policy), group in regret.groupby(["environment", "policy"], sort=False):
        means = group.set_index(["drift", "slope"])["mean"].to_dict()
        rows.append([title(environment), title(policy), *(f"{means[c]:.0f}" for c in columns)])
    header = [f"Slope {low:g}", f"Slope {high:g}", f"{high:g}, capped"]
    return Table(["Environment", "Policy", *header], rows, text_columns=2)
