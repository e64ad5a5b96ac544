"""The style that the user has chosen, while a figure is drawn."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

COLUMN = 245 / 72.27  # Inches: the paper's column, of 245 TeX points.
TEXT = 8.0  # Points: the size of the paper's captions.


class Choices(NamedTuple):
    """What is left out keeps each figure's own default. Drawing loads no pydantic: it is slow."""

    width: float | None = None
    font: str | None = None
    font_size: float | None = None
    colours: Mapping[str, str] = {}
    """By the policy's name."""


_CHOSEN: ContextVar[Choices | None] = ContextVar("style", default=None)


def chosen() -> Choices:
    return _CHOSEN.get() or Choices()


@contextmanager
def using(style: Choices | None) -> Iterator[None]:
    """Draw in this style, or else in the default one."""
    token = _CHOSEN.set(style)
    try:
        yield
    finally:
        _CHOSEN.reset(token)
