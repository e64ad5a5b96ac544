"""Executing a notebook. .ci/run executes the committed ones, and checks their outputs."""

import nbformat
import pytest
from nbclient.exceptions import CellExecutionError

from incentive_bandits.dag.notebook import execute
from incentive_bandits.support.fingerprint import PACKAGE

pytestmark = pytest.mark.slow


def executed(folder, code):
    kernel = {"kernelspec": {"name": "elsewhere", "display_name": "Elsewhere"}}
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)], metadata=kernel)
    nbformat.write(notebook, folder / "n.ipynb")
    return nbformat.reads(execute(folder / "n.ipynb", str(folder))["ipynb"].decode(), 4)


def test_it_runs_on_this_source_and_these_figures_whatever_kernel_it_names(tmp_path):
    code = "import os, incentive_bandits as ib; print(*ib.__path__, os.environ['PAPER_FIGURES'])"
    assert executed(tmp_path, code).cells[0].outputs[0].text == f"{PACKAGE} {tmp_path}\n"


def test_a_failing_cell_fails_the_job(tmp_path):
    with pytest.raises(CellExecutionError, match="ZeroDivisionError"):
        executed(tmp_path, "1 / 0")
