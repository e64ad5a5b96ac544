"""Loading matplotlib, whatever the user's environment asks of it."""

import os
import sys
from contextlib import suppress


def load_matplotlib() -> None:
    """Import it even if MPLBACKEND names a backend that is missing. Files need no backend."""
    if "matplotlib" in sys.modules or not (backend := os.environ.pop("MPLBACKEND", "")):
        return
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = backend
    with suppress(ValueError):
        matplotlib.rcParams["backend"] = backend  # For the user's own plots.
