"""The paper's nine items: fit for its column, beside its values, and open to a further policy."""

import importlib
import io
import os
import re
import shutil
import subprocess
import sys
import zlib
from dataclasses import replace
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
import yaml
from helpers import ROOT
from matplotlib.text import Text

from incentive_bandits.display import style
from incentive_bandits.display.formats import csv_bytes, read_named
from incentive_bandits.display.look import Choices, using
from incentive_bandits.paper import comparison, items, published, table2, table3, thesis
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.paper.setup import setup_of

CONFIG = yaml.safe_load((ROOT / "config/config.yaml").read_text())
CONFIG["protocols"] = {"as_published": CONFIG["protocols"]["as_published"]}
COLUMN = 245  # TeX points.
SHARES = {"figure1": 0.9, "figure2": 1, "figure3": 1, "figure4": 1, "figure5": 1, "figure6": 0.7}
TABLES, CURVES = ["table2", "table3"], ["figure2", "figure3", "figure4", "figure5"]
LONG = "a_very_long_name_for_a_policy_" * 3
NAMES = ["my_$policy & 50%", "NA", "1.10", "=x", "arm1", "greedy", LONG, r"ε ≥ Δ $\oops$"]

needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")


def module(item):
    return importlib.import_module(f"incentive_bandits.paper.{item}")


def made_up(item, further=()):
    """Tidy data. A table has the paper's own values, and a further policy has ten times UCB1's."""
    if item in CURVES:
        data = pd.read_csv(ROOT / f"paper_figures/as_published/{item}.csv")
    else:
        data = published.published().query(f"table == {item[-1]}").rename(columns={"paper": "mean"})
        data = data.drop(columns="paper_repetitions").assign(
            protocol="as_published", regret="feedback_regret", se=0.3, repetitions=2000
        )
        data = data.assign(gamma_c=15, tau_c=0.95) if item == "table2" else data
    ucb1, times = data[data["policy"] == "ucb1"], 10 if item in TABLES else 0.8
    others = [
        ucb1.assign(policy=name, mean=ucb1["mean"] * times * 0.9**place)
        for place, name in enumerate(further)
    ]
    return pd.concat([data, *others])


def tidy_file(folder, item, further=()):
    file = folder / ("tidy" if item in TABLES else "") / "as_published" / f"{item}.csv"
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(csv_bytes(made_up(item, further)))
    return file


def setup(item, **changes):
    return replace(setup_of(CONFIG, "as_published", item), **changes)


def rendered(folder, item, further=(), **changes):
    if item not in TABLES + CURVES:
        return module(item).render()
    data = tidy_file(folder, item, further)
    return module(item).render(data, setup(item, **changes), *[157] * (item == "figure4"))


@pytest.fixture
def drawn(monkeypatch):
    """The figures that an item renders, laid out but not saved. The one for print comes first."""
    figures = []

    def keep(figure, *_):
        with style.theme():
            figure.draw_without_rendering()
        return figures.append(figure) or {}

    monkeypatch.setattr(style, "render", keep)
    monkeypatch.setattr(style, "png", lambda *_: b"")
    return figures


def words_in(figure):
    """Without spaces or line breaks, and with each escaped dollar as it is drawn."""
    words = "".join(text.get_text() for text in figure.findobj(Text))
    return "".join(words.replace(r"\$", "$").split())


def assert_inside(figure):
    box = figure.get_tightbbox()
    assert box.x0 >= 0 and box.x1 <= figure.get_figwidth()
    assert box.y0 >= 0 and box.y1 <= figure.get_figheight() + 0.005


def outputs(folder):
    return Outputs(tuple(folder.rglob("*.*")), str(folder), str(folder / "tidy"))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("items")
    for item in [*SHARES, "table1", *TABLES]:
        for key, content in rendered(folder, item).items():
            own = folder / ("as_published" if item in TABLES + CURVES else "")
            (own / (key if "." in key else f"{item}.{key}")).write_bytes(content)
    return folder


def file_of(folder, name):
    return next(folder.rglob(name)).relative_to(folder)


def overfull(folder, tables, figures=()):
    """Set them in the paper's geometry and fonts, and return LaTeX's overfull boxes."""
    floats = [rf"\begin{{table}}\centering\caption{{A}}\input{{{t}}}\end{{table}}" for t in tables]
    floats += [r"\graphicspath{{as_published/}}", *(rf"\input{{{f}}}" for f in figures)]
    lines = [
        r"\documentclass[letterpaper,10pt,twocolumn]{article}",
        r"\usepackage[T1]{fontenc}\usepackage{times,graphicx,booktabs}",
        rf"\setlength{{\columnsep}}{{14pt}}\setlength{{\textwidth}}{{{2 * COLUMN + 14}pt}}",
        r"\setlength{\oddsidemargin}{-18pt}\begin{document}",
        *floats,
        r"\end{document}",
    ]
    (folder / "page.ltx").write_text("\n".join(lines))
    command = ["pdflatex", "-interaction=nonstopmode", "page.ltx"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout
    return re.findall(r"Overfull.*|Float too large.*", done.stdout)


@needs_latex
@pytest.mark.slow
def test_all_nine_fit_a_two_column_page_at_their_own_size(built):
    tables = [file_of(built, f"table{number}.tex") for number in (1, 2, 3)]
    assert overfull(built, tables, [file_of(built, f"{figure}.tex") for figure in SHARES]) == []


@needs_latex
@pytest.mark.slow
def test_that_page_finds_a_table_or_a_figure_that_is_too_wide(built):
    wide = (built / "as_published/table2.tex").read_text().replace("275.2", "275.2" * 9)
    (built / "wide.tex").write_text(wide)
    close_up = (built / "as_published/figure4.tex").read_text().replace("4.pdf", "4_batch.pdf")
    (built / "close_up.tex").write_text(close_up)
    assert len(overfull(built, ["wide.tex"], ["close_up.tex"])) == 2


def font_sizes(pdf):
    streams = re.findall(rb"stream\n(.*?)\nendstream", pdf, re.DOTALL)
    content = b"".join(map(zlib.decompress, streams))
    sizes = re.findall(rb"/F[\w.-]+ ([\d.]+) Tf", content)
    assert sizes
    return {round(float(size), 1) for size in sizes}


@pytest.mark.parametrize(("figure", "share"), SHARES.items())
def test_a_figure_has_its_printed_width_and_legible_text(built, figure, share):
    pdf = (built / file_of(built, f"{figure}.pdf")).read_bytes()
    width = float(re.search(rb"/MediaBox \[ 0 0 ([\d.]+)", pdf)[1])
    assert width * 72.27 / 72 == pytest.approx(share * COLUMN, abs=0.01)
    assert font_sizes(pdf) <= {6.3, 8, 9}  # The smallest is for subscripts.
    assert b"/Type3" not in pdf and b"STIXGeneral" in pdf and b"DejaVu" not in pdf


def test_the_latex_has_the_papers_rows_and_its_one_decimal(built):
    second, third = ((built / f"as_published/{table}.tex").read_text() for table in TABLES)
    assert r"1 & 15 & 0.95 & 275.2 & 135.1 & 142.7 & 42.1 & 53.2 & 64.2 \\" in second
    assert r"$C_{\epsilon G}$ & 37.3 & 52.4 & 64.1 & 73.6 & 80.7 & 88.7 & 99.5 \\" in third


@pytest.mark.parametrize(("item", "table"), [("table2", table2), ("table3", table3)])
def test_our_value_stands_under_the_papers_and_only_a_mismatch_is_marked(item, table):
    cells = made_up(item, ["mine"]).reset_index(drop=True)
    theirs = cells.loc[3, "mean"]
    cells.loc[3, "mean"] = 999
    rows = table.beside_paper(cells, setup(item)).rows
    ((row, column),) = [(r, c) for r, c in np.ndindex(np.shape(rows)) if "✗" in rows[r][c]]
    assert rows[row][column].split() == ["999.0", "±", "0.3", "✗"]
    assert rows[row - 1][column].split()[0] == f"{theirs:.1f}"


@pytest.mark.parametrize(("item", "table"), [("table2", table2), ("table3", table3)])
def test_the_width_beside_the_papers_value_is_where_a_match_ends(item, table):
    cells = made_up(item).assign(se=2.0)
    shown = [str(cell) for row in table.beside_paper(cells, setup(item)).rows for cell in row]
    value, width = map(float, re.search(r"([\d.]+)\s\(([\d.]+)%\)", " ".join(shown)).groups())
    cell = cells[cells["mean"] == value].iloc[[0, 0]]
    moved = cell.assign(mean=[value * (1 + share * width / 100) for share in (0.95, 1.05)])
    assert published.compare(moved)["agrees"].tolist() == [True, False]


@pytest.mark.parametrize("item", TABLES + CURVES)
def test_an_ungraded_protocol_is_compared_with_nothing(tmp_path, item, drawn):
    made = rendered(tmp_path, item, ["mine"], graded=False)
    assert not [name for name in made if "thesis" in name]
    protocol = CONFIG["protocols"]["as_published"] | {"graded": False}
    shown = module(item).shown(
        outputs(tmp_path), CONFIG | {"protocols": {"as_published": protocol}}
    )
    assert shown.verdict == "" and "paper" not in shown.versions[0].caption
    if item in TABLES:
        assert not re.search("paper|source|✗", made["md"].decode(), re.IGNORECASE)
        assert len(shown.versions[0].table.rows) == (7 if item == "table2" else 8)


def test_the_built_items_are_shown_in_the_papers_order(built):
    shown = items.shown(outputs(built), CONFIG)
    order = "figure1 table1 figure2 figure3 table2 figure4 figure5 table3 figure6"
    assert [item.rule for item in shown] == order.split()
    pictures = [item.versions[0].picture for item in shown if item.rule.startswith("figure")]
    assert ["thesis" in name for name in pictures] == [False, True, True, False, True, False]
    counts = {item.rule: re.match(r"All (\d+)|", item.verdict)[1] for item in shown}
    assert [counts[item] for item in TABLES + CURVES] == ["42", "42", "6", "4", None, "6"]
    alone = Outputs((built / "figure6.pdf",), str(built), "tidy")
    assert [item.rule for item in items.shown(alone, CONFIG)] == ["figure6"]


def test_a_caption_names_each_departure_from_the_papers(built):
    def caption(**constants):
        family = CONFIG["protocols"]["as_published"]["abrupt"] | {"figure3": constants}
        config = CONFIG | {"protocols": {"as_published": {"abrupt": family}}}
        return module("figure3").shown(outputs(built), config).versions[0].caption

    assert "depart" not in caption(breakpoints=1, gamma_c=40, tau_c=1)
    departing = caption(breakpoints=7, gamma_c=40, tau_c=1)
    assert "depart" in departing and re.findall(r"\w+ = \d+", departing) == ["β_T = 1", "β_T = 7"]


def test_figure_3_puts_the_marks_off_its_band_down_to_chance_only_if_they_match(built, tmp_path):
    def explanation(folder):
        return module("figure3").shown(outputs(folder), CONFIG).explanation

    assert "100 repetitions" in explanation(built)
    file = tidy_file(tmp_path, "figure3")
    file.write_bytes(csv_bytes(made_up("figure3").eval("mean = mean / 2")))
    assert "band" not in explanation(tmp_path) and thesis.LIMITS in explanation(tmp_path)


def test_only_the_curves_of_ducb_and_swucb_in_figure_3_are_held_out():
    points = thesis.held_out(pd.concat(map(thesis.drawn, (2, 3, 5))))
    assert set(zip(points["figure"], points["policy"], strict=True)) == {(3, "ducb"), (3, "swucb")}


@pytest.mark.parametrize("item", TABLES)
def test_a_further_policy_adds_to_a_table_and_moves_nothing(tmp_path, item):
    before, after = (
        read_named(io.BytesIO(rendered(tmp_path, item, further)["csv"])) for further in ([], NAMES)
    )
    pd.testing.assert_frame_equal(after.iloc[: len(before), : before.shape[1]], before)
    if item == "table2":
        pairs = [(name, metric) for name in NAMES for metric in ("regret", "compensation")]
        added = [f"{metric}_{name}{end}" for name, metric in pairs for end in ("", "_se")]
        assert list(after.columns[before.shape[1] :]) == added
        assert list(after["regret_NA"]) == pytest.approx(list(9 * before["regret_ucb1"]))
    else:
        assert list(after["policy"][len(before) :: 2]) == NAMES


def test_a_further_policy_changes_no_comparison_and_no_words(built, tmp_path):
    shutil.copytree(built, tmp_path, dirs_exist_ok=True)
    for item in TABLES + CURVES:
        tidy_file(tmp_path, item, NAMES)

    def said(folder):
        tables = comparison.compare(*sorted(folder.glob("tidy/*/*.csv")))["csv"]
        figure3 = folder / "as_published/figure3.csv"
        verdict = comparison.verdict(io.BytesIO(tables), figure3, seed=1, repetitions=2000)
        shown = items.shown(outputs(folder), CONFIG)
        return tables, verdict, [(item.verdict, item.versions[0].caption) for item in shown]

    assert said(tmp_path) == said(built)


@needs_latex
@pytest.mark.slow
def test_tables_with_further_policies_still_fit_the_column(tmp_path):
    tables = []
    for further in (["mine"], ["WWWW"], [LONG], ["mine", NAMES[0]], NAMES):
        for item in TABLES:
            tables.append(f"{len(tables)}.tex")
            (tmp_path / tables[-1]).write_bytes(rendered(tmp_path, item, further)["tex"])
    assert overfull(tmp_path, tables) == []


@pytest.mark.parametrize("item", ["figure2", "figure4", "figure5"])
@pytest.mark.slow
def test_a_further_policy_is_a_curve_that_is_named_and_distinct_in_grey(tmp_path, drawn, item):
    further = ["arm1", LONG, NAMES[-1]]
    rendered(tmp_path, item, further)
    figure = drawn[0]
    assert all("".join(name.split()) in words_in(figure) for name in further)
    assert_inside(figure)
    if item == "figure4":
        assert len(figure.axes) == 2 * (3 + len(further))
    else:
        curves = [line for line in figure.axes[0].lines if len(line.get_xdata()) > 2]
        looks = [(line.get_linestyle(), line.get_marker()) for line in curves]
        assert len(looks) == len(further) + (3 if item == "figure5" else 2)
        assert all(a != b for a, b in combinations(looks, 2))


def test_figure_2_gives_its_constants_and_explains_each_kind_of_line(tmp_path, drawn):
    constants = {"horizon": 5000, "breakpoints": 3, "gamma_c": 12, "tau_c": 0.5}
    made = rendered(tmp_path, "figure2", constants=constants, regret="pseudo_regret")
    titles = [axes.get_title("left") for axes in drawn[0].axes]
    assert titles == [r"DUCB, $\gamma_C = 12$"] * 2 + [r"SWUCB, $\tau_C = 0.5$"] * 2
    (legend,) = drawn[0].legends
    assert [text.get_text() for text in legend.texts] == ["UCB1", "DUCB", "SWUCB", "Breakpoint"]
    assert len({(line.get_linestyle(), line.get_marker()) for line in legend.legend_handles}) == 4
    caption = made["tex"].decode()
    assert r"$\beta_T = 3$, $\gamma_C = 12$ and $\tau_C = 0.5$" in caption
    assert "pseudo-regret" in caption and "feedback" not in caption


@pytest.mark.parametrize(
    ("ducb", "swucb", "start"),
    [
        (1, 1, "DUCB and SWUCB lose less"),
        (3, 3, "DUCB and SWUCB lose more"),
        (1, 3, "only one"),
        (2, 2, "neither"),
    ],
)
def test_the_message_of_figures_2_and_3_follows_the_curves(ducb, swucb, start):
    ends = pd.DataFrame({"policy": ["ucb1", "ducb", "swucb"], "mean": [2, ducb, swucb], "t": 9})
    curves = pd.concat(ends.assign(metric=metric) for metric in ("regret", "compensation"))
    assert module("breakpoints").message(curves, setup("figure2")).startswith(start)


@pytest.mark.parametrize("arms", [3, 12])
def test_figure_4_draws_every_arm(tmp_path, drawn, arms):
    curves = made_up("figure4")
    first, last = (curves[curves["policy"] == arm] for arm in ("arm1", "arm2"))
    others = [first.assign(policy=f"arm{arm}", mean=0.5) for arm in range(2, arms)]
    parts = [curves[curves["policy"] != "arm2"], *others, last.assign(policy=f"arm{arms}")]
    (tmp_path / "f.csv").write_bytes(csv_bytes(pd.concat(parts)))
    made = module("figure4").render(tmp_path / "f.csv", setup("figure4"), 157)
    for axes in (axes for figure in drawn for axes in figure.axes):
        assert sum(len(line.get_xdata()) == len(first) // 2 for line in axes.lines) >= arms
    assert f"Meanofarm{arms}" in words_in(drawn[0])
    assert not re.search("better|worse", made["tex"].decode() + words_in(drawn[1]))


@pytest.mark.parametrize("item", [*TABLES, "figure2", "figure4", "figure5"])
@pytest.mark.slow
def test_a_label_is_shown_as_text_and_the_csv_keeps_the_name(tmp_path, drawn, item):
    labels = {"ucb1": r"$\oops$ 5% V_T", "ducb": r"$\no$", "mine": "A & <b> T^(2)"}
    made = rendered(tmp_path, item, ["mine"], labels=labels)
    if item in TABLES:
        assert made["csv"] == rendered(tmp_path, item, ["mine"])["csv"]
        assert "A &amp; &lt;b&gt; T^(2) regret" in made["md"].decode()
        assert r"A \& \textless{}b\textgreater{}" in made["tex"].decode()
    else:
        shown = ["ucb1", "mine", *["ducb"] * (item == "figure2")]
        assert all("".join(labels[name].split()) in words_in(drawn[0]) for name in shown)
        assert_inside(drawn[0])
    assert r"\$\textbackslash{}oops\$ 5\% V\_T" in made["tex"].decode()


@pytest.mark.parametrize("figure", SHARES)
@pytest.mark.parametrize(("width", "size"), [(2.5, 7), (6.5, 11)])
@pytest.mark.slow
def test_a_style_sets_the_width_the_font_and_the_colours(tmp_path, drawn, figure, width, size):
    with using(Choices(width, "DejaVu Serif", size, {"ucb1": "#ff0000"})):
        rendered(tmp_path, figure)
    made = drawn[0]
    assert made.get_figwidth() == pytest.approx(SHARES[figure] * width)
    assert_inside(made)
    texts = [text for text in made.findobj(Text) if text.get_text()]
    assert {text.get_fontname() for text in texts} == {"DejaVu Serif"}
    if figure in CURVES:
        assert min(text.get_fontsize() for text in texts) == size
        assert made.axes[0].lines[0].get_color() == "#ff0000"


def test_a_name_that_the_font_lacks_gets_a_number_and_one_kind_of_notice(tmp_path):
    with pytest.warns(UserWarning) as caught:
        rendered(tmp_path, "figure5", ["寿司"])
    (notice,) = {str(warning.message) for warning in caught}
    assert "[1] is 寿司" in notice


def in_a_new_process(code, **environment):
    environment = os.environ | {"PYTHONPATH": str(ROOT / "src")} | environment
    return subprocess.check_output([sys.executable, "-c", code], env=environment, text=True).split()


@pytest.mark.slow
def test_importing_the_items_loads_neither_the_plotting_libraries_nor_the_simulator():
    loaded = in_a_new_process("import sys, incentive_bandits.paper.items; print(*sys.modules)")
    slow = {"matplotlib", "seaborn", "PIL", "numba", "incentive_bandits.data"}
    assert "incentive_bandits.display.labels" in loaded and not slow & set(loaded)


@pytest.mark.parametrize(
    ("backend", "kept"), [("missing", "None"), ("module://missing",) * 2, ("svg",) * 2]
)
@pytest.mark.slow
def test_files_are_the_same_whatever_the_backend_and_a_usable_one_is_kept(built, backend, kept):
    code = (
        "import os, zlib; from incentive_bandits.paper import figure6\n"
        "from incentive_bandits.experiments import export\n"
        "from incentive_bandits.experiments.ranking import figures\n"
        "print(zlib.crc32(figure6.render()['png'])); import matplotlib\n"
        "print(matplotlib.get_backend(auto_select=False), os.environ['MPLBACKEND'])"
    )
    checksum = str(zlib.crc32((built / "figure6.png").read_bytes()))
    assert in_a_new_process(code, MPLBACKEND=backend) == [checksum, kept, backend]


@pytest.mark.slow
def test_a_worker_draws_without_the_slow_libraries_that_it_does_not_need():
    modules = "dag.workers", "dag.tasks", "paper.figure5", "display.sheet"
    imports = ", ".join(f"incentive_bandits.{module}" for module in modules)
    loaded = in_a_new_process(f"import sys, {imports}; print(*sys.modules)")
    assert "matplotlib" in loaded and not {"snakemake", "pydantic", "numba"} & set(loaded)
