"""Executing a notebook without a display."""

import os
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient


def execute(source: Path, *data: Path, figures_dir: str, library: str) -> dict[str, bytes]:
    """`library` fingerprints the whole package, so that any edit executes the notebook again."""
    os.environ["PAPER_FIGURES"] = str(Path(figures_dir).absolute())
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    notebook = nbformat.read(source, as_version=4)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": source.parent}}).execute()
    return {"ipynb": nbformat.writes(notebook).encode()}
