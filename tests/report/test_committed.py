"""The committed report is short, opens with the answer, and cites only files that exist."""

import html
import re
from importlib import metadata
from platform import python_version

import pandas as pd
import pytest
import yaml
from helpers import ROOT

FOLDER = ROOT / "paper_figures"
TEXTS = [file for file in FOLDER.rglob("*.*") if file.suffix not in (".pdf", ".png")]
FILE = r"(?<![\w/.-])(?:\.\./)*[\w/-]+\.(?:csv|pdf|png|tex|md|txt|yaml|html|py)\b"


def read(file):
    return re.sub(r'"data:[^"]*"|https://[^\s")]*', "", file.read_text())


@pytest.fixture(scope="module")
def page():
    return read(FOLDER / "report.html").partition("<main>")[2]


def words(page):
    """Whatever stands between spaces once every section is open, numbers and signs included."""
    inline = re.sub(r"</?(a|code|em|strong|sub|sup)\b[^>]*>", "", page)
    return html.unescape(re.sub(r"<[^>]*>", " ", inline)).split()


def missing(file):
    """A link starts from its own folder. A bare name may also start from the project's."""
    text = re.sub(r"\[[^\]]*\]\(|>[^<]*</a>", " ", read(file))  # A link's text is only a label.
    cited = set(re.findall(FILE, text))
    return sorted(
        name
        for name in cited
        if not any((at / name).exists() for at in (file.parent, FOLDER, ROOT))
    )


def test_the_report_has_at_most_6500_words(page):
    assert 3000 < len(words(page)) <= 6500


def test_it_opens_with_the_answer_then_the_comparison_and_then_the_contents():
    opening, contents, *_ = read(FOLDER / "README.md").split("\n## ")
    assert "# Does the paper replicate?" in opening and 'src="comparison.png"' in opening
    assert contents.startswith("Contents")


def test_the_contents_lead_to_every_section(page):
    contents = page.partition('id="contents"')[2].partition("<h2")[0]
    sections = re.findall(r'<h[23] id="(.*?)">(?:<a id="(.*?)">)?', page)
    anchors = [short or long for long, short in sections if long != "contents"]
    assert re.findall(r'href="#(.*?)"', contents) == anchors


def test_it_links_to_the_paper_the_thesis_and_the_manual():
    links = " ".join(re.findall(r'href="(.*?)"', (FOLDER / "report.html").read_text()))
    for end in (
        "arxiv.org/abs/2403.10819",
        "ms_thesis.pdf",
        "../docs/replication.md#what-to-check",
    ):
        assert end in links


def test_each_figure_appears_once_for_each_protocol():
    shown = re.findall(r'src="(\w+)/figure(\d)', read(FOLDER / "README.md"))
    assert sorted(shown) == [(p, n) for p in ("as_published", "as_written") for n in "2345"]


def test_the_table_of_claims_has_each_of_the_papers_with_its_verdicts(page):
    table = next(table for table in page.split("<table>") if ">Evidence<" in table)
    rows = [" ".join(words(row)) for row in table.partition("</table>")[0].split("<tr>")]
    claims = pd.read_csv(FOLDER / "audit/claims.csv")
    for (statement, source, ours), own in claims.groupby(["statement", "source", "ours"]):
        start = re.sub(r"\^\((.*?)\)|_", r"\1", f"{statement} {source}")
        found = [row for row in rows if row.startswith(start)]
        assert len(found) == (not ours), statement
        assert all(" ".join(own["verdict"]) in row for row in found)


def test_the_caveats_beside_the_answer_have_the_computed_numbers(page):
    opening = " ".join(words(page.partition("<h2")[0]))
    ablation = pd.read_csv(FOLDER / "audit/ablation.csv")
    (row,) = ablation.query("table == 2 and change == 'drift none'").itertuples()
    assert re.search(rf"no drift at all, \D*{row.agree}\b", opening)
    widths = re.findall(r"\((\d+)%\)", read(FOLDER / "as_published/table2.md"))
    for text in (opening, " ".join(read(FOLDER / "verdict.txt").split())):
        assert f"up to {max(map(int, widths))}% in Table 2" in text
        assert "little about the drift" in text


def test_the_settings_are_in_a_file_of_their_own(page):
    settings = yaml.safe_load(read(FOLDER / "report_settings.yaml"))
    assert settings["seed"] == yaml.safe_load((ROOT / "config/config.yaml").read_text())["seed"]
    assert "table3_horizon" in settings["protocols"]["as_written"]["continuous"]
    assert "table3_horizon" not in page


def test_every_file_that_an_output_cites_exists():
    # The settings name the user's input files, without their folders.
    outputs = [file for file in TEXTS if file.name != "report_settings.yaml"]
    assert {str(file): gone for file in outputs if (gone := missing(file))} == {}


def test_that_search_finds_a_dead_citation(tmp_path):
    (tmp_path / "a.md").write_text("x,audit/gone.png,audit/claims.csv [b.csv](c.csv) `docs/no.md`")
    assert missing(tmp_path / "a.md") == ["audit/gone.png", "c.csv", "docs/no.md"]


def test_no_output_names_a_version():
    libraries = ("matplotlib", "numba", "numpy", "pandas", "seaborn", "snakemake")
    versions = "|".join(map(re.escape, [python_version(), *map(metadata.version, libraries)]))
    for file in FOLDER.rglob("*.*"):
        # Compressed data can hold any bytes, and a maker's name stands outside it.
        content = re.sub(rb"stream\n.*?endstream|IDAT.*", b"", file.read_bytes(), flags=re.DOTALL)
        assert not re.search(versions.encode(), content), file
