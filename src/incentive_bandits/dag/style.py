"""The config's `style`: what a user may change about the look of the figures."""

from collections.abc import Collection
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from incentive_bandits.display.backend import load_matplotlib
from incentive_bandits.display.look import COLUMN, TEXT, Choices
from incentive_bandits.model.settings import Positive, Settings
from incentive_bandits.support.messages import unknown

_FEWEST_EMS = 20  # Two panels with their labels need this width, in units of the font's size.


def _inches(width: float) -> float:
    if not 2.5 <= width <= 20:
        raise ValueError("should be from 2.5 to 20 inches (an inch is 25.4 mm)")
    return width


def _installed(font: str) -> str:
    load_matplotlib()
    from matplotlib.font_manager import FontProperties, findfont

    try:
        findfont(FontProperties(family=[font]), fallback_to_default=False)
    except ValueError:
        example = "such as STIXGeneral, DejaVu Serif or DejaVu Sans"
        raise ValueError(f"should be a font that Matplotlib finds here, {example}") from None
    return font


def _colour(colour: Any) -> str:
    load_matplotlib()
    from matplotlib.colors import is_color_like, to_hex

    if not (isinstance(colour, str) and is_color_like(colour)):
        raise ValueError('should be a name such as navy, or a code in quotes such as "#0072B2"')
    return to_hex(colour)


class Style(Settings):
    width: Annotated[Positive, AfterValidator(_inches)] | None = None
    font: Annotated[str, AfterValidator(_installed)] | None = None
    font_size: Positive | None = None
    colours: dict[str, Annotated[str, BeforeValidator(_colour)]] = {}  # noqa: RUF012

    @model_validator(mode="after")
    def _fits(self) -> Self:
        largest = int((self.width or COLUMN) * 72 / _FEWEST_EMS)
        if not 4 <= (self.font_size or TEXT) <= largest:
            raise ValueError(f"should have a font_size from 4 to {largest} points at this width")
        return self

    def notices(self, policies: Collection[str]) -> list[str]:
        """A warning for each colour that none of these policies would get."""
        unused = [name for name in self.colours if policies and name not in policies]
        return [f"warning: style.colours: {unknown('policy', n, sorted(policies))}" for n in unused]

    def choices(self) -> Choices:
        return Choices(**self.model_dump())
