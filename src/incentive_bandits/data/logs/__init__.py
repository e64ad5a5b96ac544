"""An environment from a log: its keys, which of its rows count, and what the user is told."""
