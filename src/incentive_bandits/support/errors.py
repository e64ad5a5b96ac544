"""What goes wrong that users can fix themselves."""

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
