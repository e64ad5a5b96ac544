"""The value types and limits from which the model's settings are built."""

import math
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

MAX_STEPS = 10**8
MAX_ARMS = 10**4
MAX_REPETITIONS = 10**7
MAX_WINDOW = 10**7
MAX_MAGNITUDE = 1e12


def _number(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("should be a number, not true or false")
    return value


def _whole(value: Any) -> Any:
    if isinstance(value, str) and "." in value:
        raise ValueError("should be a whole number without a dot, such as 5000 or 5_000")
    return _number(nearly_whole(value))


def nearly_whole(value: Any) -> Any:
    """1000 for 999.9999999999998, as `np.geomspace` gives it, and anything else unchanged."""
    near = isinstance(value, float) and math.isfinite(value)
    return round(value) if near and math.isclose(value, round(value), rel_tol=1e-14) else value


def _keyword(value: Any) -> Any:
    return (
        value.strip().lower().replace("-", "_").replace(" ", "_") if type(value) is str else value
    )


Real = Annotated[
    float, Field(allow_inf_nan=False, ge=-MAX_MAGNITUDE, le=MAX_MAGNITUDE), BeforeValidator(_number)
]
NonNegative = Annotated[
    float, Field(allow_inf_nan=False, ge=0, le=MAX_MAGNITUDE), BeforeValidator(_number)
]
Positive = Annotated[
    float, Field(allow_inf_nan=False, gt=0, le=MAX_MAGNITUDE), BeforeValidator(_number)
]
Rate = Annotated[float, Field(allow_inf_nan=False, ge=0, le=1), BeforeValidator(_number)]
Discount = Annotated[float, Field(allow_inf_nan=False, gt=0, le=1), BeforeValidator(_number)]
Whole = Annotated[int, BeforeValidator(_whole)]
Seed = Annotated[Whole, Field(ge=0, lt=2**128)]
Steps = Annotated[Whole, Field(ge=1, le=MAX_STEPS)]
Horizon = Annotated[Whole, Field(ge=10, le=MAX_STEPS)]
Repetitions = Annotated[Whole, Field(ge=1, le=MAX_REPETITIONS)]
AnySpelling = BeforeValidator(_keyword)


class Settings(BaseModel):
    """Immutable, checked settings that refuse unknown keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", arbitrary_types_allowed=True)

    def __setstate__(self, state: dict[Any, Any]) -> None:
        """A pickle from an earlier release lacks the later settings, which take their defaults."""
        super().__setstate__(state)
        for name, field in type(self).model_fields.items():
            self.__dict__.setdefault(name, field.default)

    def describe(self) -> dict[str, Any]:
        """The settings as plain data, the same wherever their files lie."""
        return self.model_dump(mode="json", exclude_none=True)
