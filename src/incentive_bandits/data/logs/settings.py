"""The keys of an environment of the kind `log`."""

import codecs
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, StrictBool

from incentive_bandits.data.estimates.gaps import Gaps
from incentive_bandits.data.estimates.periods import Period
from incentive_bandits.data.tables.cells import Name
from incentive_bandits.model.settings import AnySpelling, Real, Settings, Steps
from incentive_bandits.support.messages import SettingError


def _codec(name: str) -> str:
    try:
        "".encode(name)
    except LookupError:
        raise ValueError("should name an encoding, such as cp1252") from None
    return codecs.lookup(name).name


def _arms(value: Any) -> int | list[str]:
    if type(value) is int and value >= 2:
        return value
    names = value if isinstance(value, list) else []
    if len(names) < 2 or not all(type(name) in (str, int, float) for name in names):
        raise ValueError("should be a number from 2, or a list of 2 names or more")
    return list(map(str, names))


def _rising(ends: list[float]) -> list[float]:
    if ends[0] >= ends[1]:
        raise ValueError("should give the lowest reward and then the highest, as in [1, 5]")
    return ends


def _mark(value: Any) -> Any:
    return {".": "point", ",": "comma"}.get(str(value), value)


Range = Annotated[list[Real], Field(min_length=2, max_length=2), AfterValidator(_rising)]


class LogSettings(Settings):
    kind: str
    path: Any
    time: Name
    arm: Name
    reward: Name
    count: Name | None = None
    trials: Name | None = None
    arms: Annotated[int | list[str], PlainValidator(_arms)] | None = None
    range: Range | None = None
    period: Annotated[Period, AnySpelling] | None = None
    steps_per_period: Steps
    pool: StrictBool = False
    gaps: Annotated[Gaps, AnySpelling] | None = None
    header: StrictBool = True
    date_order: Annotated[Literal["dmy", "mdy", "ymd"], AnySpelling] | None = None
    time_format: str | None = None
    decimal: Annotated[Literal["point", "comma"], BeforeValidator(_mark), AnySpelling] | None = None
    encoding: Annotated[str, AfterValidator(_codec)] | None = None

    def columns(self) -> dict[str, str]:
        """The column that each key names."""
        keys = ("time", "arm", "reward", "count", "trials")
        return {key: name for key in keys if (name := getattr(self, key)) is not None}

    def check(self) -> None:
        """Refuse keys that contradict each other."""
        if self.trials and self.count:
            raise SettingError(
                ("trials",),
                "give trials if the reward counts successes, or count if it is an average, "
                "but not both.",
            )
        if self.trials and self.range:
            raise SettingError(("range",), "with trials, the means lie in [0, 1]. Remove this key.")
        if self.time_format and not self.period:
            raise SettingError(("period",), "time_format needs this key. Add it, as period: day.")
        for key, name in self.columns().items():
            if not self.header and not (name.isdecimal() and int(name) > 0):
                raise SettingError((key,), "with header: false, give the column's number, from 1.")
