"""The committed findings are short, and every committed file is described."""

import re

import pytest
from helpers import ROOT
from made_up import CONFIG

from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.report import page
from incentive_bandits.report.sections import sections
from incentive_bandits.report.studies import STUDIES

FOLDER = ROOT / "paper_figures"


@pytest.fixture(scope="module")
def told():
    return sections(Outputs(tuple(FOLDER.rglob("*.*")), str(FOLDER), "tidy"), STUDIES)


def test_each_study_has_a_few_short_sentences_and_at_most_one_picture(told):
    for section in told:
        text = " ".join(sentence for found in section.findings for sentence in found.sentences)
        sentences = re.split(r"(?<=\.) (?=[A-Z])", text)
        assert 2 <= len(sentences) <= 8, sentences
        assert max(len(sentence.split()) for sentence in sentences) <= 30, sentences
        assert sum(bool(found.figure) for found in section.findings) <= 1, section.name


def test_each_file_of_a_study_is_described(told):
    described = {
        section.folder + stem
        for section in told
        for stem, about in section.contents.items()
        if about
    }
    built = [file for folder in ("audit", "beyond") for file in (FOLDER / folder).iterdir()]
    assert {f"{file.parent.name}/{file.stem}" for file in built} <= described


def test_every_method_can_be_filled(told):
    config = CONFIG.model_dump(mode="json")
    assert all(len(page.method(section, config).split()) > 15 for section in told)
