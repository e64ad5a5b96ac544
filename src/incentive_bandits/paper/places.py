"""Where a value stands in the paper's tables, in words."""

from incentive_bandits.support.words import counted


def place(table: int, setting: float) -> str:
    """A row of Table 2 or a column of Table 3."""
    change = counted(setting, "breakpoint") if table == 2 else f"a variation budget of {setting:g}"
    return f"Table {table} with {change}"
