"""How many claims get each verdict. The paper's claims are never added to our own tests."""

import pandas as pd

from incentive_bandits.display.names import capital, listed, settings_of
from incentive_bandits.studies.claims.catalogue import EXPERIMENTS
from incentive_bandits.studies.claims.verdicts import NOT_SUPPORTED, PROVED, REFUTED, SUPPORTED

FOR, AGAINST = (PROVED, SUPPORTED), (NOT_SUPPORTED, REFUTED)
HOLD, UNDECIDED, FAIL = "hold", "undecided", "fail"


def side_of(verdict: str) -> str:
    return HOLD if verdict in FOR else FAIL if verdict in AGAINST else UNDECIDED


def tally(claims: pd.DataFrame) -> dict[str, int]:
    sides = claims["verdict"].map(side_of)
    return {side: int((sides == side).sum()) for side in (HOLD, UNDECIDED, FAIL)}


def of_the_paper(claims: pd.DataFrame) -> pd.DataFrame:
    return claims[~claims["ours"]]


def message(claims: pd.DataFrame) -> str:
    """The paper's claims in one sentence."""
    protocols = of_the_paper(claims).groupby("protocol", sort=False)["verdict"]
    if not protocols.ngroups:
        return "This run tests none of the paper's own claims"
    holding = [name for name, verdicts in protocols if verdicts.isin(FOR).mean() > 0.5]
    if len(holding) == protocols.ngroups:
        experiments = claims[claims["origin"] == EXPERIMENTS]
        weak = [
            f"under {settings_of(name)} only {held} of its {len(own)} experimental claims do"
            for name, own in experiments.groupby("protocol", sort=False)
            if 2 * (held := tally(own)[HOLD]) < len(own)
        ]
        return "Most of the paper's claims hold" + (f", but {listed(weak)}" if weak else "")
    if holding:
        return capital(
            f"most of the paper's claims hold only under {listed(map(settings_of, holding))}"
        )
    return "At most half of the paper's claims are confirmed"


def most_failed(claims: pd.DataFrame) -> pd.DataFrame:
    """The group of the paper's claims that has the most failures under one protocol, if any has."""
    groups = [own for _, own in of_the_paper(claims).groupby(["group", "protocol"])]
    failing = [own for own in groups if tally(own)[FAIL]]
    return max(failing, key=lambda own: tally(own)[FAIL], default=claims[:0])


def where_most_fail(claims: pd.DataFrame) -> str:
    if (worst := most_failed(claims)).empty:
        return "None of the paper's claims fails"
    group, protocol = worst.iloc[0][["group", "protocol"]]
    return (
        f"The boxed block has the most failures: {tally(worst)[FAIL]} of the {len(worst)} claims "
        f"in “{group}”, under {settings_of(protocol)}"
    )
