"""Views that compiled code can pass around lane by lane at no cost."""

from typing import Any

from numba.core import cgutils, types
from numba.extending import intrinsic, overload

from incentive_bandits.model.jit import INLINED


def borrowed(value: Any) -> Any:
    """An array, a generator or a tuple of them without its owner, which outlives the step.

    Counting references to it would take most of the time of a call for one lane.
    """
    return value


def owned(array: Any) -> Any:
    """A borrowed array that keeps its numpy original alive again. This takes the GIL."""
    return array


def read_only(array: Any) -> Any:
    view = array.view()
    view.flags.writeable = False
    return view


@intrinsic  # type: ignore[untyped-decorator]
def _disowned(typing: Any, kind: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def disown(kind: Any, value: Any) -> Any:
            if isinstance(kind, types.BaseTuple):
                parts = map(disown, kind, cgutils.unpack_tuple(builder, value))
                return context.make_tuple(builder, kind, list(parts))
            copy = cgutils.create_struct_proxy(kind)(context, builder, value=value)
            copy.meminfo = cgutils.get_null_value(copy.meminfo.type)
            return copy._getvalue()

        return disown(kind, arguments[0])

    return kind(kind), generate


@intrinsic  # type: ignore[untyped-decorator]
def _reowned(typing: Any, kind: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = cgutils.create_struct_proxy(kind)(context, builder, value=arguments[0])
        python = context.get_python_api(builder)
        gil = python.gil_ensure()
        data = builder.bitcast(array.data, cgutils.voidptr_t)
        array.meminfo = python.nrt_meminfo_new_from_pyobject(data, array.parent)
        python.gil_release(gil)
        return array._getvalue()

    return kind(kind), generate


@intrinsic  # type: ignore[untyped-decorator]
def _frozen(typing: Any, kind: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        context.nrt.incref(builder, kind, arguments[0])
        return arguments[0]

    return kind.copy(readonly=True)(kind), generate


overload(borrowed, jit_options=INLINED)(lambda value: lambda value: _disowned(value))
overload(owned, jit_options=INLINED)(lambda array: lambda array: _reowned(array))
overload(read_only, jit_options=INLINED)(lambda array: lambda array: _frozen(array))
