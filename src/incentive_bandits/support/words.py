"""Wording that messages and figures share."""


def counted(count: float, thing: str) -> str:
    """A number with its noun: "1 row" or "7,000 rows"."""
    return f"{count:,.15g} {thing}{'' if count == 1 else 's'}"
