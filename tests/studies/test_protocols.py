"""With any set of protocols, each study goes through all its stages or else leaves itself out."""

import pytest
from helpers import ROOT
from made_up import CONFIG, says

from incentive_bandits import InputError
from incentive_bandits.audit import ablation
from incentive_bandits.dag.config import load_config
from incentive_bandits.dag.studies import whole
from incentive_bandits.display import style
from incentive_bandits.display.formats import csv_bytes
from incentive_bandits.model import store
from incentive_bandits.model.simulation import simulate_run
from incentive_bandits.paper import figure2, figure3, figure5, table2, table3
from incentive_bandits.paper.design import Designs
from incentive_bandits.report import markdown
from incentive_bandits.report.studies import STUDIES
from incentive_bandits.study import Given, read_tables
from incentive_bandits.study.changes import in_words
from incentive_bandits.support.fingerprint import digest

ITEMS = {m.__name__.rpartition(".")[2]: m for m in (figure2, figure3, figure5, table2, table3)}
OF_AS_PUBLISHED, OF_AS_WRITTEN = {"holdout", "residual"}, {"worst_case", "lifetime"}
THREE_ARMS = {
    "abrupt": {"environment": {"means": [0.9, 0.5, 0.1]}},
    "continuous": {"environment": {"arms": 3}},
}
DEAL = {"kind": "custom", "use": "deal.py:deal", "parameters": {"share": 0.8}}
OTHER_AGENTS = {
    "abrupt": {"agents_see": {"last": 20}, "payment": DEAL},
    "continuous": {"agents_see": "all", "payment": DEAL},
}
CASES = {  # The protocols, and the studies that are left out.
    "only as_published": ({"as_published": {}}, {"ablation", *OF_AS_WRITTEN}),
    "only as_written": ({"as_written": {}}, {"ablation", *OF_AS_PUBLISHED}),
    "another name": (
        {"as_written": {}, "mine": {"based_on": "as_published", "graded": True}},
        {"ablation", *OF_AS_PUBLISHED},
    ),
    "three arms": (dict.fromkeys(CONFIG.protocols, THREE_ARMS), set()),
    "other agents": ({"as_published": {}, "as_written": OTHER_AGENTS}, set()),
    "none graded": ({"mine": {"based_on": "as_written"}}, STUDIES.keys() - {"beyond"}),
}


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    """The labels of some runs, with the path of each result. The cases share most of their runs."""
    folder = tmp_path_factory.mktemp("runs")

    def path(run):
        if not (file := folder / f"{digest(run.describe(), run.curve_points)}.npz").exists():
            file.write_bytes(store.encode([({}, simulate_run(run))]))
        return str(file)

    return lambda runs: [labels | {"path": path(run)} for labels, run in runs]


def saved(file, content):
    file.parent.mkdir(exist_ok=True)
    file.write_bytes(content if isinstance(content, bytes) else csv_bytes(content))
    return file


def analysed(config, simulated, folder):
    """Each study that applies, with its tables as they are read back from their files."""
    designs, files = Designs(replication := config.replication()), {}
    for protocol, design in designs.items():
        for name, item in ITEMS.items():
            content = item.tidy(simulated(item.runs(design)))["csv"]
            files.setdefault(name, []).append(saved(folder / protocol / f"{name}.csv", content))
    for name, study in STUDIES.items():
        settings, read = config.of_study(name), {t: files[t] for t in study.reads if t in files}
        runs = study.runs(designs, settings) if study.runs else []
        if runs if study.runs else read:
            given = Given(settings, replication, simulated(runs), read, str(folder / "more.npz"))
            saved(folder / "more.npz", study.simulate_follow_up(given)["npz"])
            made = {t: saved(folder / f"{t}.csv", rows) for t, rows in study.analyse(given).items()}
            files |= {table: [file] for table, file in made.items()}
            yield study, read_tables(*made.values())


@pytest.mark.slow
@pytest.mark.parametrize(("protocols", "left_out"), CASES.values(), ids=CASES)
def test_every_study_copes(protocols, left_out, simulated, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved(tmp_path / "deal.py", b"def deal(gap, rng, share): return gap, rng.random() < share")
    layers = [ROOT / "config/config.yaml", ROOT / "config/smoke.yaml", {"protocols": protocols}]
    config = whole(load_config(layers, {})[0])
    values, ran = {"config": config.model_dump(mode="json"), "max_z": 3}, set()
    for study, tables in analysed(config, simulated, tmp_path):
        ran.add(study.name)
        source = study.place.replace(".", "/")
        templates = f"{source}.md.jinja", f"{source}/method.md.jinja"
        words = [markdown.render(*templates, **values, tables=tables, **study.quoted)]
        words += [text for one in study.findings(tables) for text in (one.headline, *one.sentences)]
        with style.theme():
            words += [drawing.draw(tables).get_suptitle() for drawing in study.figures.values()]
        assert not says(" ".join(words), "nan"), study.name
    assert STUDIES.keys() - ran == left_out


def test_a_users_function_is_named_without_its_folder():
    assert in_words(DEAL | {"use": "/home/me/my_deal.py:deal"}) == "my_deal.py:deal (share 0.8)"


def test_the_ablation_still_refuses_a_misspelt_protocol():
    misspelt = CONFIG.of_study("ablation").model_copy(update={"target": "as_writen"})
    with pytest.raises(InputError, match="as_written"):
        ablation.runs(Designs(CONFIG), misspelt)
