"""The finding on the paper's claims."""

from incentive_bandits.audit.claims import counts
from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import capital, settings_of
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.study import Tables


def findings(tables: Tables) -> list[Finding]:
    claims = tables["claims"]
    theirs = counts.of_the_paper(claims)
    if theirs.empty:
        return []
    sentences = [
        "A claim holds if we prove it, or if our simulations support it.",
        "The table adds those in the paper's theorems and conclusion. Its rows can differ in "
        "their totals, because we test the worst case under one set of settings.",
    ]
    rows = [
        [capital(settings_of(protocol)), *map(str, counts.tally(own).values())]
        for protocol, own in theirs.groupby("protocol", sort=False)
    ]
    table = Table(["All of the paper's claims", "Hold", "Undecided", "Fail"], rows, text_columns=1)
    if added := claims.loc[claims["ours"], "claim"].nunique():
        sentences.append(
            f"We count our own {added} tests separately, because the paper never claimed them."
        )
    return [Finding(Part.REPLICATION, counts.message(claims), sentences, table, "claims")]
