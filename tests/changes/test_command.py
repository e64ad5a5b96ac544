"""`incentive-bandits changes`, and where it finds the earlier results."""

import pytest
from helpers import git

from incentive_bandits.changes import sources
from incentive_bandits.cli import main

ROWS = "policy,metric,mean,se,repetitions\nmine,regret,{},1,100\n"


def write(folder, mean):
    folder.mkdir(exist_ok=True, parents=True)
    (folder / "summary.csv").write_text(ROWS.format(mean))


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sources, "SHIPPED", tmp_path / "paper_figures")
    monkeypatch.setattr(sources, "KEPT", tmp_path / ".committed")
    write(tmp_path / "paper_figures", 10)
    return tmp_path


def commit(folder):
    for command in ("init", "add .", "commit -m Results"):
        git(folder, *command.split())


@pytest.mark.parametrize(
    ("mean", "answer", "status"),
    [(10, "identical", 0), (11, "within sampling error", 0), (30, "different", 1)],
)
@pytest.mark.parametrize("keep", [commit, lambda _: sources.keep_shipped(ran_before=False)])
def test_the_committed_results_outlast_being_overwritten(
    project, capsys, keep, mean, answer, status
):
    keep(project)
    write(project / "paper_figures", mean)
    sources.keep_shipped(ran_before=False)  # The second run.
    assert main(["changes"]) == status
    assert (
        capsys.readouterr().out.splitlines()[0] == f"Compared with the committed results: {answer}"
    )
    assert answer in (project / "results/changes.md").read_text()
    assert (project / ".committed").exists() == (keep is not commit)


def test_results_are_never_compared_with_themselves_for_want_of_others(project, capsys):
    sources.keep_shipped(ran_before=True)
    assert main(["changes"]) == 2 and "kept a copy" in capsys.readouterr().err


def test_against_a_revision_or_a_folder(project):
    write(project / "my runs/[one]", 50)
    commit(project)
    write(project / "paper_figures", 50)
    commit(project)
    assert main(["changes"]) == 0 and main(["changes", "--against", "HEAD~1"]) == 1
    assert main(["changes", "--against", "my runs/[one]"]) == 0
    assert main(["changes", "my runs/[one]", "--against", "HEAD~1"]) == 0  # Its own history.
    write(project / "untracked", 50)
    assert main(["changes", "untracked", "--against", "HEAD~1"]) == 1  # The project's.


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["gone"], "there is no folder gone"),
        (["--against", "nowhere"], "neither a folder nor a git revision"),
        (["--against=--output=x"], "neither a folder nor a git revision"),
        (["damaged"], "summary.csv in damaged is damaged"),
        (["empty"], "nothing to compare"),
    ],
)
def test_what_cannot_be_compared_gets_status_2(project, capsys, arguments, message):
    commit(project)
    for name in ("damaged", "empty"):
        (project / name).mkdir()
    (project / "damaged/summary.csv").write_text("")
    assert main(["changes", *arguments]) == 2 and message in "".join(capsys.readouterr())
    assert not (project / "x").exists()


def test_files_that_no_run_has_made_get_a_warning(project, capsys):
    commit(project)
    assert main(["changes"]) == 0 and "no record of a run" in capsys.readouterr().out


def test_a_checkout_stands_for_its_results_on_either_side(project):
    write(project / "other/paper_figures", 50)
    assert main(["changes", "--against", "other"]) == 1
    assert main(["changes", "other", "--against", "other"]) == 0
