"""The error that users can mend themselves."""


class InputError(ValueError):
    """A setting, file, policy or stored result cannot be used. The message says why."""
