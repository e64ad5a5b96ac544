"""Names for the numbers that a policy or a detector keeps on the board.

The step loop is compiled once for all policies, so it gives each of them plain arrays. A `Record`
class lists fields, and `view` lays them over such an array, as one element of a numpy record array.
Nothing is copied: to write a field is to write the array.
"""

from functools import cache
from typing import Any, TypeVar, cast, get_type_hints

import numba
import numpy as np
from numba.extending import intrinsic, overload, typeof_impl

from incentive_bandits.model.board import Floats
from incentive_bandits.model.jit import INLINED


class Layout(type):
    """The type of every `Record` class. By it, numba knows such a class as a record's dtype."""


class Record(metaclass=Layout):
    """Each annotated name is a field of one float. A subclass's fields follow its parent's."""


R = TypeVar("R", bound=Record)


def size_of(layout: type[Record]) -> int:
    """How many numbers a record takes."""
    return len(_dtype(layout).names or ())


def view(layout: type[R], numbers: Floats, start: int = 0) -> R:
    """The record that begins at `numbers[start]`. Compiled code does not check that it fits."""
    return cast(R, numbers[start : start + size_of(layout)].view(_dtype(layout))[0])


@cache
def _dtype(layout: Layout) -> np.dtype[Any]:
    names = get_type_hints(layout)
    if taken := [name for name in names if hasattr(np.record, name)]:
        raise TypeError(f"{layout.__name__}: numpy's own attributes would hide the fields {taken}.")
    return np.dtype((np.record, [(name, np.float64) for name in names]))


@intrinsic  # type: ignore[untyped-decorator]
def _pointer(typing: Any, layout: Any, numbers: Any, start: Any) -> Any:
    """To numba, a record is a pointer to its first field."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(numbers)(context, builder, arguments[1])
        first = builder.gep(array.data, [arguments[2]])
        return builder.bitcast(first, context.get_value_type(layout.dtype))

    return layout.dtype(layout, numbers, numba.intp), generate


typeof_impl.register(Layout)(lambda layout, _: numba.typeof(_dtype(layout)))
overload(view, jit_options=INLINED)(
    lambda layout, numbers, start=0: (
        lambda layout, numbers, start=0: _pointer(layout, numbers, start)
    )
)
