"""The finding on the paper's claims."""

from incentive_bandits.audit.claims import counts
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.study import Tables


def findings(tables: Tables) -> list[Finding]:
    claims = tables["claims"]
    if counts.of_the_paper(claims).empty:
        return []
    sentences = [
        "A claim fails if our simulations or a counterexample contradict it.",
        "The claims overlap, so one cause can make several fail.",
    ]
    if "as_written" in set(claims["protocol"]):
        sentences.append(
            "Under abrupt change, the text's settings rest on our guess at the rewards."
        )
    if added := claims.loc[claims["ours"], "claim"].nunique():
        sentences.append(f"We leave out our own {added} tests, which the paper never claimed.")
    return [Finding(Part.REPLICATION, counts.message(claims), sentences)]
