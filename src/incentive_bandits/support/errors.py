"""What goes wrong that users can fix themselves."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager

INTERRUPTED = 130
"""The exit status after Ctrl-C."""


class InputError(ValueError):
    """A setting, file, policy or stored result cannot be used. It is a kind of `ValueError`.

    Args:
        message: Where the problem lies, its cause and how to fix it.

    Example:
        >>> import incentive_bandits as ib
        >>> try:
        ...     ib.Experiment(sed=1)
        ... except ib.InputError as error:
        ...     print(error)  # doctest: +ELLIPSIS
        sed: unknown key 'sed'. Did you mean 'seed'? ...
    """


class InputWarning(UserWarning):
    """The settings can be run, but are probably not what was meant."""


FULL = "Free some space, and run the command again to resume."
ELSEWHERE = "Work in another folder, as with `snakemake -d FOLDER`."
_REMEDIES = {
    **dict.fromkeys([errno.ENOSPC, errno.EDQUOT], FULL),
    **dict.fromkeys([errno.EROFS, errno.EACCES], ELSEWHERE),
}


@contextmanager
def explained() -> Iterator[None]:
    """A disk that is full or read-only is for the user to fix, and needs no stack."""
    try:
        yield
    except OSError as error:
        if error.errno not in _REMEDIES:
            raise
        where = error.filename or "the results"
        raise InputError(
            f"cannot write {where}: {error.strerror}. {_REMEDIES[error.errno]}"
        ) from None
