import pytest

from incentive_bandits.support import fingerprint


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
