"""The findings on the greedy rule and on plain UCB1, and the tables."""

import pandas as pd

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import capital, listed, settings_of, title
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.drift import message

__all__ = ["findings", "settings_of", "table"]


def findings(files: Outputs) -> list[Finding]:
    totals = files.frame("audit/drift.csv")
    return [_greedy(totals), _ucb1(totals)]


def _greedy(totals: pd.DataFrame) -> Finding:
    cases = message.against_greedy(totals)
    weakest = cases["slope"].min()
    close = cases[(cases["slope"] == weakest) & ~cases["all_win"]].to_dict("records")
    start = f"At drift slope {weakest:g}" if weakest else "Without drift"
    places = [f"{c['environment']} change under {settings_of(c['protocol'])}" for c in close]
    sentences = [
        "The greedy rule pays only for one pull of an arm of which it knows nothing.",
        f"{start}, it is behind all of the paper's schemes, except for {listed(places)}."
        if close
        else f"{start}, it is clearly behind every one of the paper's schemes.",
        "This compares pseudo-regret under linear drift, and leaves out what each rule pays.",
    ]
    return Finding(Part.FURTHER, message.greedy_headline(totals), sentences, figure="audit/drift")


def _ucb1(totals: pd.DataFrame) -> Finding:
    first = message.first_protocol(totals)
    rows = [
        [
            capital(settings_of(protocol)),
            *(message.where_ucb1_leads(own, drift) for drift in ("linear", "saturating")),
        ]
        for protocol, own in totals.groupby("protocol", sort=False)
    ]
    sentences = [
        f"That is for abrupt change, under {settings_of(first['protocol'].iloc[0])}.",
        "Linear drift inflates a report by the payment times the slope.",
        "Saturating drift does the same, but stops growing once the payment reaches a cap.",
    ]
    table = Table(["Where UCB1 clearly beats both", "Linear drift", "Saturating drift"], rows, 3)
    return Finding(Part.FURTHER, message.ucb1_headline(first), sentences, table)


def table(totals: pd.DataFrame, metric: str) -> Table:
    """One protocol's totals at the two ends of the sweep."""
    low, high = totals["slope"].min(), totals["slope"].max()
    columns = [("linear", low), ("linear", high), ("saturating", high)]
    groups = totals[totals["metric"] == metric].groupby(["environment", "policy"], sort=False)
    rows = []
    for (environment, policy), group in groups:
        means = group.set_index(["drift", "slope"])["mean"].to_dict()
        if any(means.values()):
            values = (f"{means[column]:.0f}" for column in columns)
            rows.append([title(environment), message.policy_title(policy), *values])
    header = [f"Slope {low:g}", f"Slope {high:g}, linear", f"Slope {high:g}, saturating"]
    return Table(["Change", "Policy", *header], rows, text_columns=2)
