"""What the sweep of drifts says, for the figures' titles and the report's headlines."""

import pandas as pd

from incentive_bandits.display.names import capital, in_full, listed, out_of
from incentive_bandits.paper.estimates import Estimate, estimates
from incentive_bandits.paper.published import MAX_Z
from incentive_bandits.paper.theorems import SCHEMES

GREEDY = {"abrupt": "greedy_window", "continuous": "greedy_first_pulls"}
"""The greedy rule that forgets as each environment's schemes do, and pays for a first pull."""
_NAMES = {
    **dict.fromkeys(GREEDY.values(), "Greedy rule"),
    "greedy": "Unpaid greedy, never forgetting",
    "greedy_restarted": "Unpaid greedy, with restarts",
    "greedy_window_unpaid": "Unpaid greedy, with a window",
}


def policy_title(policy: object) -> str:
    return _NAMES.get(str(policy), capital(in_full(policy)))


def regrets(totals: pd.DataFrame, drift: str = "linear") -> pd.DataFrame:
    return totals[(totals["metric"] == "pseudo_regret") & (totals["drift"] == drift)]


def first_protocol(totals: pd.DataFrame) -> pd.DataFrame:
    return next(own for _, own in totals.groupby("protocol", sort=False))


def _by_policy(rows: pd.DataFrame) -> dict[str, Estimate]:
    return dict(zip(rows["policy"], estimates(rows), strict=True))


def against_greedy(totals: pd.DataFrame) -> pd.DataFrame:
    """For each protocol, environment and linear slope: the schemes beside the greedy rule."""
    case, cases = ["protocol", "environment", "slope"], []
    for names, rows in regrets(totals).groupby(case, sort=False):
        about, regret = dict(zip(case, names, strict=True)), _by_policy(rows)
        greedy = regret[GREEDY[str(about["environment"])]]
        schemes = [regret[name] for name in SCHEMES if SCHEMES[name] == about["environment"]]
        beats = [greedy.exceeds(scheme, MAX_Z) for scheme in schemes]
        cases.append(
            about
            | {"best": min(schemes).mean, "greedy": greedy.mean}
            | {"best_wins": greedy.exceeds(min(schemes), MAX_Z), "all_win": all(beats)}
        )
    return pd.DataFrame(cases)


def greedy_headline(totals: pd.DataFrame) -> str:
    cases = against_greedy(totals)
    others = cases[~cases["best_wins"]]
    start = "The paper's best scheme loses less reward than a simple greedy rule"
    if others.empty:
        return f"{start} at every drift that we tried"
    by_slope = cases.sort_values("slope").groupby(["protocol", "environment"])["best_wins"]
    only_past_some_slope = (others["slope"] > 0).all() and by_slope.is_monotonic_decreasing.all()
    if others["environment"].nunique() == 1 and only_past_some_slope:
        change = others["environment"].iloc[0]
        return f"{start}, unless change is {change} and payments inflate reports enough"
    count = out_of(cases["best_wins"].sum(), len(cases))
    return f"The paper's best scheme is clearly ahead of a simple greedy rule in {count} cases"


def ucb1_ahead(totals: pd.DataFrame, drift: str = "linear") -> list[str]:
    """The slopes at which UCB1's pseudo-regret is clearly below both DUCB's and SWUCB's."""
    slopes = []
    for slope, rows in regrets(totals, drift).query("environment == 'abrupt'").groupby("slope"):
        regret = _by_policy(rows)
        if all(regret[other].exceeds(regret["ucb1"], MAX_Z) for other in ("ducb", "swucb")):
            slopes.append(f"{slope:g}")
    return slopes


def where_ucb1_leads(totals: pd.DataFrame, drift: str) -> str:
    """`ucb1_ahead` in words."""
    ahead = ucb1_ahead(totals, drift)
    tried = [f"{slope:g}" for slope in sorted(totals["slope"].unique())]
    if ahead in ([], tried):
        return "at every slope" if ahead else "at no slope"
    if len(ahead) == 1:
        return f"only at slope {ahead[0]}"
    return (
        f"from slope {ahead[0]}" if ahead == tried[-len(ahead) :] else f"at slopes {listed(ahead)}"
    )


def ucb1_headline(totals: pd.DataFrame) -> str:
    """Of one protocol's totals."""
    linear, saturating = (where_ucb1_leads(totals, drift) for drift in ("linear", "saturating"))
    strongest = f"{totals['slope'].max():g}"
    if linear != saturating and all(
        strongest in ucb1_ahead(totals, d) for d in ("linear", "saturating")
    ):
        return "With strong enough drift, plain UCB1 beats the paper's two schemes that forget"
    start = f"Plain UCB1 beats discounted and sliding-window UCB {linear}"
    if linear == saturating:
        return f"{start} of the drift"
    return f"{start} under linear drift, but {saturating} under saturating drift"


def multiples(totals: pd.DataFrame) -> pd.DataFrame:
    """Each scheme's totals at the strongest drift, over those at the weakest, in every case."""
    shown = totals[totals["policy"].isin([*SCHEMES, *GREEDY.values()])].sort_values("slope")
    names = list(map(_scheme, shown["policy"], shown["environment"]))
    means = shown.assign(scheme=names).groupby(["scheme", "protocol", "drift", "metric"])["mean"]
    return (means.last() / means.first()).unstack("metric").reset_index()


def _scheme(policy: str, environment: str) -> str:
    if policy not in SCHEMES:
        return "restarted greedy rule" if environment == "continuous" else "windowed greedy rule"
    if environment == "continuous":
        return f"restarted {in_full(policy)}"
    return "plain UCB1" if policy == "ucb1" else in_full(policy)


def largest_harm(multiples: pd.DataFrame) -> str:
    regret, paid = multiples["pseudo_regret"].max(), multiples["compensation"].max()
    if not regret > 1:
        return "Inflating the reports more raises no scheme's regret"
    return (
        f"When payments strongly inflate reports, regret rises up to {regret:.1f} times, "
        f"and payments up to {paid:.1f} times"
    )
