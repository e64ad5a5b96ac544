"""A notice that names the policy, when a simulation of users' code seems to have stopped."""

import sys
import threading
import time
from typing import Self

from tqdm import tqdm

PATIENCE = 20.0  # Seconds. Compiling everything from scratch takes about half as long.


class Stalls:
    def __init__(self) -> None:
        self._policy, self._since, self._over = "", 0.0, threading.Event()

    def __enter__(self) -> Self:
        threading.Thread(target=self._watch, daemon=True).start()
        return self

    def __exit__(self, *error: object) -> None:
        self._over.set()

    def waiting_for(self, policy: str) -> None:
        """An empty name stands for code that cannot stall."""
        self.moved()
        self._policy = policy

    def moved(self) -> None:
        self._since = time.monotonic()

    def _watch(self) -> None:
        told = {""}
        while not self._over.wait(PATIENCE / 10):
            if (policy := self._policy) not in told and time.monotonic() > self._since + PATIENCE:
                told.add(policy)
                tqdm.write(
                    f"note: '{policy}' has shown no progress for {PATIENCE:g} seconds. Your code "
                    "may be slow, or in an endless loop. Ctrl-C stops it.",
                    file=sys.stderr,
                )
