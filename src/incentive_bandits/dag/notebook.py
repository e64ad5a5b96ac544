"""Executing a notebook without a display."""

import os
import sys
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient

from incentive_bandits.support.fingerprint import PACKAGE

USES = ("incentive_bandits.cli", "incentive_bandits.model", "incentive_bandits.paper")
"""What a notebook can reach. Naming it here puts it into the fingerprint of this job."""


def execute(source: Path, figures_dir: str) -> dict[str, bytes]:
    """Run it in this interpreter and on this source, whatever kernel it was saved with."""
    # With no folder to look in, the only kernel is ipykernel's own, which starts sys.executable.
    kernel = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    search_path = os.pathsep.join(filter(None, [str(PACKAGE.parent), os.getenv("PYTHONPATH")]))
    environment = os.environ | {
        "PAPER_FIGURES": str(Path(figures_dir).absolute()),
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
        "PYTHONPATH": search_path,
    }
    notebook = nbformat.read(source, as_version=4)
    place = {"metadata": {"path": source.parent}}
    client = NotebookClient(notebook, kernel, timeout=600, resources=place, record_timing=False)
    client.coalesce_streams = True  # Or where printed text is split would depend on timing.
    client.execute(env=environment, cleanup_kc=True)
    notebook.metadata.pop("language_info", None)  # It holds Python's version.
    return {"ipynb": nbformat.writes(notebook).encode()}
