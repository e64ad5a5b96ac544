"""How studies are found and configured."""

import os
import shutil
import subprocess
import sys

import pytest
from helpers import ROOT

from incentive_bandits.dag.config import load_config
from incentive_bandits.dag.studies import whole
from incentive_bandits.paper.settings import FIGURES, TABLES
from incentive_bandits.report.studies import STUDIES

LISTING = """
import sys
from incentive_bandits.dag.studies import STUDIES, Audit
print(*list(STUDIES)[-2:], "again" in Audit.model_fields, "matplotlib" in sys.modules)
"""


@pytest.mark.slow
def test_a_new_file_is_a_new_study_and_none_imports_matplotlib(tmp_path):
    package = shutil.copytree(ROOT / "src/incentive_bandits", tmp_path / "incentive_bandits")
    shutil.copy(package / "audit/oracle.py", package / "audit/again.py")
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    printed = subprocess.check_output([sys.executable, "-c", LISTING], env=environment, text=True)
    assert printed.split() == ["again", "beyond", "True", "False"]


def test_a_study_reads_only_what_comes_before_it_and_no_two_share_a_name():
    tables = [*TABLES, *FIGURES]
    for study in STUDIES.values():
        assert set(study.reads) <= set(tables), study.name
        tables += study.tables
    figures = [name for study in STUDIES.values() for name in study.figures]
    assert len(set(tables)) == len(tables) and len(set(figures)) == len(figures)


def test_an_audit_section_in_the_defaults_own_file_is_still_obeyed(tmp_path):
    file = shutil.copytree(ROOT / "config", tmp_path / "config") / "config.yaml"
    file.write_text(file.read_text() + "audit: {drift: {repetitions: 7}}\n")
    config = whole(load_config([file], {})[0])
    assert config.audit.drift.repetitions == 7 and config.audit.growth is None and config.beyond
