"""Files as people save them, and files that must be refused."""

import pytest
from helpers import EXAMPLES

from incentive_bandits import Experiment, InputError
from incentive_bandits.cli import main

YAML = (EXAMPLES / "seasons.yaml").read_text()
CSV = (EXAMPLES / "means.csv").read_text()
GERMAN = CSV.replace(",", ";").replace(".", ",")
TABLE = "{kind: table, path: means.csv}"


def write(folder, yaml=YAML, csv=CSV):
    for name, content in (("e.yaml", yaml), ("means.csv", csv)):
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / "e.yaml"


def resolved(file):
    """Runs with the same description have the same streams, and so the same results."""
    return [point.describe() for point in Experiment.from_file(file)._points]


@pytest.mark.parametrize(
    "yaml",
    [
        YAML.replace("4000", "4e3"),
        YAML.replace("4000", "4_000"),
        YAML.replace("4000", "'4000'"),
        YAML.replace("seed: 7", "seed:\t007  "),
        YAML.replace("0.995", "995E-3"),
        YAML.replace("kind: swucb", "kind: SW-UCB").replace("gaussian", "Gaussian"),
        YAML.replace("projection: none", "projection: None"),
        YAML.replace("\n", "\r\n"),
        YAML.encode("utf-8-sig"),
        YAML.encode("utf-16"),
        YAML.encode("utf-16-be"),
        f"# café\n{YAML}".encode("cp1252"),
    ],
)
def test_yaml_variants_equal_the_clean_file(tmp_path, yaml):
    assert resolved(write(tmp_path, yaml)) == resolved(EXAMPLES / "seasons.yaml")


def per_step():
    rows = [line.partition(",")[2] for line in CSV.splitlines()]
    return rows[0] + "\n" + "".join(f"{row}\n" * 1000 for row in rows[1:])


@pytest.mark.parametrize(
    "csv",
    [
        GERMAN,
        "sep=;\n" + GERMAN,
        CSV.replace(",", "\t"),
        CSV.replace(",", " , ").replace("t ,", "T ,"),
        CSV.replace("\n", ",,\r\n,,,,,\r\n\r\n"),
        CSV.replace("\n", "\r"),
        "Demand, 2024\n\n" + CSV,
        "Demand,2023,2024\n" + CSV,
        CSV.replace("\n1001", "\n#\n# A remark, 1, 2\n1001"),
        "Nachfrage;;;\n" + GERMAN,
        "".join(f",{line}\n" for line in CSV.splitlines()),
        GERMAN.replace("boots", "Schuhgröße").encode("cp1252"),
        CSV.replace("boots", "сапоги").encode("cp1251"),
        CSV.replace(",", "\t").encode("utf-16"),
        CSV.encode("utf-8-sig"),
        CSV.replace("boots,sandals,umbrellas", "1,2,3"),
        "# " + CSV,
        per_step(),
        "A title\n" + per_step(),
        per_step().partition("\n")[2],
    ],
    ids=lambda csv: repr(csv[:30]),
)
def test_csv_variants_equal_the_clean_file(tmp_path, csv):
    assert resolved(write(tmp_path, csv=csv)) == resolved(EXAMPLES / "seasons.yaml")


def refusal(file, capsys):
    assert main(["run", str(file), "--out", str(file.parent / "out")]) == 2
    assert not (file.parent / "out").exists()
    return capsys.readouterr().err


BOMB = "a0: &a0 [1, 1]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}]\n" for i in range(12))
MANY = str(list(range(1, 200)))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("horizon", "horizn", "line 3: horizn: unknown key 'horizn'. Did you mean 'horizon'?"),
        ("gamma", "gama", "line 11: policies.discount.gama: unknown key 'gama'. Did you mean 'gam"),
        ("kind: ducb", "kind: dubc", "Did you mean 'ducb'?"),
        ("posterior: beta", "posterior: betta", "Did you mean 'beta'?"),
        ("discount:", "window:", "line 11: duplicate key 'window', first given on line 10"),
        ("seed: 7\n", "", "seed: this key is required"),
        ("0.995", "1.2", "gamma: should lie in (0, 1], but is 1.2"),
        ("0.995", "0", "gamma: should lie in (0, 1]"),
        ("0.995", "{c: 10}", "the formula needs `breakpoints`"),
        ("sd: 0.5", "sd: .nan", "noise.sd: should be a finite number"),
        ("sd: 0.5", "sd: NaN", "noise.sd: should be a finite number"),
        ("sd: 0.5", "sd: 0,5", "decimal comma"),
        ("sd: 0.5", "sd: [0,5, 1,5]", "could be one number or two"),
        ("sd: 0.5", "sd: []", "a sweep is a flat list"),
        ("sd: 0.5", "sd: [1, 1.0]", "repeats a value"),
        ("4000", "4,000", "with no comma"),
        ("4000", "4.000", "without a dot"),
        ("4000", "true", "not true or false"),
        ("4000", "1e9", "at most 100,000,000"),
        ("4000\nrepetitions: 500", "1e8\nrepetitions: 1e7", "steps × repetitions × arms"),
        ("7\nhorizon: 4000", f"{MANY}\nhorizon: {MANY}", "runs; the limit is 10,000"),
        (TABLE, "{kind: abrupt, means: [0.5], breakpoints: 1}", "at least 2 arms"),
        (TABLE, "{kind: abrupt, breakpoints: 4000}", "below the horizon"),
        (TABLE, "{kind: sinusoid, budget: 3, arms: 10001}", "at most 10,000"),
        ("means.csv", "gone.csv", "cannot read"),
        ("  window", "\twindow", "Indent with spaces"),
        ("window:", '"a\\nb":', "printable"),
        (YAML, "", "holds no settings"),
        (YAML, BOMB, "expands past the limit"),
        (YAML, "a: " + "[" * 1000, "nested more than"),
        (YAML, "#" * 2**21, "larger than the limit"),
    ],
    ids=lambda text: text[:25],
)
def test_bad_settings_are_refused_with_their_cause(tmp_path, capsys, old, new, message):
    assert old in YAML
    assert message in refusal(write(tmp_path, YAML.replace(old, new)), capsys)


@pytest.mark.parametrize(
    ("csv", "message"),
    [
        (CSV.replace("0.4,", ","), "line 3, column boots: the cell is missing"),
        (CSV.replace(",0.7", ""), "line 5, column umbrellas: the cell is missing"),
        (CSV.replace("0.9,0.1", "NaN,0.1"), "line 2, column boots: 'NaN' is not"),
        ("a,b\nNaN,NaN\n" + "0.1,0.2\n" * 4000, "line 2, column a"),
        ("a,b\nhigh,low\n" + "0.1,0.2\n" * 4000, "line 2, column a"),
        ("a,b\n0.5\n" + "0.1,0.2\n" * 4000, "line 2, column b: the cell is missing"),
        ("a,b\n0.1,0.2\n", "too short: 1 row for a horizon of 4,000"),
        ("t,a\n1,0.5\n", "from 2 to 10,000 arms"),
        ("a\n0.5\n0.5\n", "at least 2 arms"),
        ("a\n" + "0,5\n" * 4000, "could be a header"),
        ("0,1\n0.1,0.2\n", "could be a header"),
        ("t,a,b\n0,0.1,0.2\n", "t must start at 1"),
        (CSV.replace("2001", "1001"), "line 4: t must rise"),
        (CSV.replace(".", ","), "line 2 has more cells"),
        ("t;a;b\n1;0,1;0,2\n2.000;0,3;0,4\n", "could be 2 or 2000"),
        (GERMAN.replace("1001", "1,5"), "not a plain whole number"),
        (GERMAN.replace("0,4", "0.4"), "Use one decimal mark"),
        ("t;a;b\n1;1,250;2,500\n", "decimals or thousands"),
        (CSV.replace("t,", "step,", 1), "would be an arm"),
        (",a,b\n0.5,0.1,0.2\n", "column 1 has no name"),
        (CSV.replace("t,", "week,", 1), "column week holds rising whole numbers"),
        (b"PK\x03\x04", "workbook"),
        ("", "at least 2 arms"),
    ],
    ids=lambda text: repr(text[:25]),
)
def test_bad_tables_are_refused_with_their_cause(tmp_path, capsys, csv, message):
    assert message in refusal(write(tmp_path, csv=csv), capsys)


def test_bernoulli_means_must_be_probabilities(tmp_path, capsys):
    yaml = YAML.replace("gaussian, sd: 0.5", "bernoulli")
    assert "line 3: the Bernoulli mean 1.4" in refusal(
        write(tmp_path, yaml, CSV.replace("0.4", "1.4")), capsys
    )
    abrupt = yaml.replace(TABLE, "{kind: abrupt, means: [0.5, -1], breakpoints: 1}")
    with pytest.raises(InputError, match=r"environment\.means: the Bernoulli mean -1"):
        Experiment.from_file(write(tmp_path, abrupt))


def test_a_name_in_an_unknown_code_page_is_not_guessed(tmp_path, capsys):
    yaml = YAML.replace("window", "fenêtre").encode("cp1252")
    assert "legacy code page" in refusal(write(tmp_path, yaml), capsys)


def test_names_that_yaml_would_convert_stay_text(tmp_path):
    yaml = YAML.replace("window", "no").replace("discount", "1.10")
    assert [run["policy"] for run in resolved(write(tmp_path, yaml))] == ["no", "1.10", "restarted"]
