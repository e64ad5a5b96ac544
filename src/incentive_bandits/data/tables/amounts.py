"""A column of rewards or counts, as people write numbers."""

import re

import numpy as np
import pandas as pd

from incentive_bandits.data.rows import refuse_rows
from incentive_bandits.model.settings import MAX_MAGNITUDE

_TRUTHS = dict.fromkeys(["true", "yes", "y", "t"], "1")
_TRUTHS |= dict.fromkeys(["false", "no", "n", "f"], "0")
_CURRENCY = "[$¢£¥\u20a0-\u20bf]"
_SPACES = " \xa0\u202f\u2009"
_SETTLE = "Set decimal: point or decimal: comma, to say which of them marks decimals."


def amounts(cells: pd.Series, decimal: str | None, whole: bool, warnings: list[str]) -> pd.Series:
    """`decimal` is the mark that the user states, and `whole` asks for counts."""
    if cells.dtype.kind in "biuf":
        values = cells.astype(float)
    else:
        distinct = cells.drop_duplicates()
        parsed = _parsed(distinct, decimal, whole, warnings).to_numpy()
        values = pd.Series(parsed[cells.factorize()[0]], cells.index)
    fits = (values.abs() <= MAX_MAGNITUDE) & (not whole or (values >= 0) & (values % 1 == 0))
    kind = "a whole number from 0" if whole else "a number, true or false, or yes or no,"
    refuse_rows(cells, ~fits, f"is not {kind} up to {MAX_MAGNITUDE:g}.")
    return values


def _parsed(cells: pd.Series, decimal: str | None, whole: bool, warnings: list[str]) -> pd.Series:
    text = cells.str.lower().replace(_TRUTHS).str.replace("−", "-")
    signs = [s for s in set(text[text.str.contains(_CURRENCY)].str.cat()) if re.match(_CURRENCY, s)]
    if len(signs) > 1:
        other = text.str.contains(max(signs), regex=False)
        refuse_rows(cells, other, f"is not in {min(signs)}, as others are. Use one currency.")
    percent = text.str.endswith("%")
    text = text.str.replace(f"^([-+]?){_CURRENCY}[{_SPACES}]?", r"\1", regex=True)
    text = text.str.replace(f"[{_SPACES}]?(%|{_CURRENCY})$", "", regex=True)

    point, comma = _read(text, ".", ",", whole), _read(text, ",", ".", whole)
    if decimal:
        values = point if decimal == "point" else comma
    else:
        values = point.fillna(comma)
        if point.notna().all() and comma.notna().all():
            _weigh(cells, point, comma, whole, warnings)
        elif comma.notna().all():
            values = comma
        elif values.notna().all() and not whole:
            refuse_rows(cells, point.isna(), "has a comma where others have a point. Use one mark.")
    if percent.any():
        refuse_rows(cells, ~percent & (values.abs() > 1), "lacks the % that others have. Add it.")
    return values.where(~percent, values / 100)


def _read(text: pd.Series, mark: str, other: str, whole: bool) -> pd.Series:
    """The numbers if `mark` is the decimal mark, and NaN for whatever does not fit that."""
    groups = f"[{other}'’_{_SPACES}]"
    digits = rf"([0-9]+|[1-9][0-9]{{0,2}}({groups}[0-9]{{3}})+)"
    fits = text.str.fullmatch(rf"[-+]?({digits}([{mark}][0-9]*)?|[{mark}][0-9]+)(e[-+]?[0-9]+)?")
    plain = text[fits].str.replace(groups, "", regex=True).str.replace(mark, ".")
    values = plain.astype(float).reindex(text.index)
    return values.where(values % 1 == 0) if whole else values


def _weigh(
    cells: pd.Series, point: pd.Series, comma: pd.Series, whole: bool, warnings: list[str]
) -> None:
    """Every value fits both marks. Points mark decimals, unless the rest speak against that."""
    differs = point != comma
    if whole:  # As a count, 2,000 is plain enough, but programs do write 2 as 2.000.
        differs &= cells.str.contains(".", regex=False)
    dotted, bare = cells[differs], point[~differs].abs()
    # A program that writes 980 without decimals would write 1.25, not 1.250.
    padded = dotted.str.contains(r"\.[0-9][0-9]0").any() and np.any(bare)
    if whole or dotted.str.contains(",").any() or padded or (bare >= 100).any():
        problem = "can be read in two ways, with decimals or with thousands."
        refuse_rows(cells, differs, f"{problem} {_SETTLE}")
    elif differs.any():
        warnings.append(f"{dotted.iloc[0]} was read with decimals, not thousands. {_SETTLE}")
