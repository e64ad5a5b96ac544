"""The committed findings are short, and every committed file is described."""

import re

import pytest
from helpers import ROOT

from incentive_bandits.dag.schema import STUDIES
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.report.story import Story

FOLDER = ROOT / "paper_figures"


def test_a_finding_has_two_or_three_short_sentences():
    story = Story(Outputs(tuple(FOLDER.rglob("*.*")), str(FOLDER), "results"), STUDIES)
    assert {told.source for told in story.told} == {"tables", *STUDIES}
    for told in story.told:
        sentences = re.split(r"(?<=\.) (?=[A-Z])", " ".join(told.finding.sentences))
        assert 2 <= len(sentences) <= 3, sentences
        assert max(len(sentence.split()) for sentence in sentences) <= 25, sentences


@pytest.mark.parametrize("study", STUDIES.values(), ids=STUDIES)
def test_the_list_of_files_says_what_each_figure_is(study):
    assert [name for name, drawing in study.figures.items() if not drawing.about] == [
        name for name in study.figures if name in study.tables
    ]
