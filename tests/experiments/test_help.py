"""`help()` on each public name, and `--help` on each command."""

import doctest
import inspect
import pydoc
import re
import textwrap

import pytest
import yaml

import incentive_bandits as ib
from incentive_bandits.cli import main
from incentive_bandits.settings.runs import RunSettings


@pytest.mark.slow
@pytest.mark.parametrize("name", ib.__all__)
def test_the_example_shows_what_it_prints(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(
        getattr(ib, name).__doc__, {"__name__": "__main__"}, name, None, 0
    )
    failed, tried = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(example)
    assert tried and not failed


@pytest.mark.parametrize("name", ib.__all__)
def test_every_parameter_is_described(name):
    public = getattr(ib, name)
    parameters = {
        "Experiment": RunSettings.model_fields,
        "Results": ["summary", "curves", "totals"],
        "Comparison": ["ranking", "verdict"],
        "InputError": ["message"],
    }.get(name) or inspect.signature(public).parameters
    text = pydoc.render_doc(public)
    assert [key for key in parameters if not re.search(rf"  {key}: \S", text)] == []
    assert name in ib.__doc__


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(("command", "runs"), [("run", 4), ("compare", 1)])
def test_the_example_file_of_a_command_is_valid(command, runs, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "clicks.csv").write_text("date,item,clicked\n2024-01-01,a,1\n2024-01-02,b,0\n")
    with pytest.raises(SystemExit):
        main([command, "--help"])
    example = capsys.readouterr().out.split("an example of FILE")[1].split("\n", 1)[1]
    assert f" {runs} runs" in repr(ib.Experiment(**yaml.safe_load(textwrap.dedent(example))))
