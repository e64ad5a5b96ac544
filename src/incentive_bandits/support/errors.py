"""What goes wrong that users can mend themselves."""

INTERRUPTED = 130
"""The exit status after Ctrl-C."""


class InputError(ValueError):
    """A setting, file, policy or stored result cannot be used. The message says why."""


class InputWarning(UserWarning):
    """The settings can be run, but are probably not what was meant."""
