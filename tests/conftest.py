import os

import pytest

from incentive_bandits.support import fingerprint

# The tests start hundreds of processes, and each starts sooner with bytecode and no idle threads.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_collection_modifyitems(items):
    """Files with slow tests go first, so that no worker is left with one at the end."""
    slow = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(key=lambda item: item.path not in slow)


@pytest.fixture
def edit(monkeypatch):
    """Add text to a file of the package, as fingerprints see it. The real file is untouched."""
    monkeypatch.setattr(fingerprint, "_FILES", dict(fingerprint._FILES))

    def forget():
        for function in vars(fingerprint).values():
            getattr(function, "cache_clear", int)()

    def add(file, text="\nEDITED = 1\n"):
        fingerprint._FILES[file] = fingerprint._FILES.get(file, b"") + text.encode()
        forget()

    yield add
    forget()
