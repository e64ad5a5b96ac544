"""How many claims get each verdict. The paper's claims are never added to our own tests."""

import pandas as pd

from incentive_bandits.audit.claims.catalogue import EXPERIMENTS
from incentive_bandits.audit.claims.verdicts import NOT_SUPPORTED, PROVED, REFUTED, SUPPORTED
from incentive_bandits.display.names import listed, settings_of

FOR, AGAINST = (PROVED, SUPPORTED), (NOT_SUPPORTED, REFUTED)
HOLD, UNDECIDED, FAIL = "hold", "undecided", "fail"


def side_of(verdict: str) -> str:
    return HOLD if verdict in FOR else FAIL if verdict in AGAINST else UNDECIDED


def tally(claims: pd.DataFrame) -> dict[str, int]:
    sides = claims["verdict"].map(side_of)
    return {side: int((sides == side).sum()) for side in (HOLD, UNDECIDED, FAIL)}


def of_the_paper(claims: pd.DataFrame) -> pd.DataFrame:
    return claims[~claims["ours"]]


def featured(claims: pd.DataFrame) -> pd.DataFrame:
    """The claims about the experiments, if any were tested. The theorems have their own finding."""
    experiments = claims[claims["origin"] == EXPERIMENTS]
    return experiments if len(experiments) else of_the_paper(claims)


def message(claims: pd.DataFrame) -> str:
    if (shown := featured(claims)).empty:
        return "This run tests none of the paper's own claims"
    failures = []
    for protocol, own in shown.groupby("protocol", sort=False):
        failed = tally(own)[FAIL]
        verb = "fail" if failed > 1 else "fails"
        failures.append(f"{failed or 'none'} {verb} under {settings_of(protocol)}")
    about = " about its experiments" if (shown["origin"] == EXPERIMENTS).all() else ""
    return f"Of the paper's {shown['claim'].nunique()} claims{about}, {listed(failures)}"
