"""One Markdown source gives both pages, and users' text stays text in each."""

import html
import re

import pytest

from incentive_bandits.display import html as pages
from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import capital
from incentive_bandits.report import markdown


def page(folder, monkeypatch, template, **values):
    monkeypatch.setattr(pages, "PACKAGE", folder)
    (folder / "page.jinja").write_text(template)
    return markdown.as_html(markdown.render("page.jinja", **values), {"a.png": b"PNG"}.__getitem__)


@pytest.mark.parametrize(
    "text",
    [
        '<img src="b.png">',
        "*a* `b` _c_ my_T a^(b)",
        "![a](b.png)",
        "a | b &amp; \\",
        "a\n\n# b",
        "a\n- b",
    ],
)
@pytest.mark.parametrize("template", ["Name: {{ text }}", "{{ table }}"])
def test_a_users_text_stays_text(tmp_path, monkeypatch, template, text):
    table = Table(["Name:"], [[" ".join(text.split())]])
    made = page(tmp_path, monkeypatch, template, text=text, table=table)
    shown = html.unescape(re.sub(r"<[^>]*>", "", str(made)))
    assert shown.split() == ["Name:", *text.split()]


def test_headings_get_githubs_anchors_and_pictures_are_embedded(tmp_path, monkeypatch):
    made = page(tmp_path, monkeypatch, '### Table 2\n\n## The paper\'s *own*\n\n<img src="a.png">')
    assert re.findall(r'id="(.*?)"', made) == ["table-2", "the-papers-own"]
    assert re.findall(r'src="(.*?)"', made) == ["data:image/png;base64,UE5H"]


@pytest.mark.parametrize("value", ["V_T T^(1/2)", Table(["Order"], [["V_T T^(1/2)"]])])
def test_the_papers_symbols_are_set_in_prose_and_in_tables(tmp_path, monkeypatch, value):
    assert "V<sub>T</sub> T<sup>1/2</sup>" in page(tmp_path, monkeypatch, "{{ v }}", v=value)


@pytest.mark.parametrize("name", ["T^(a) V_T", "T^(1/2)", "β_T & *co*", "γ_C  5", "v_T"])
@pytest.mark.parametrize("template", ["{{ text }}", "{{ table }}"])
def test_a_users_name_keeps_the_papers_symbols_as_typed(tmp_path, monkeypatch, template, name):
    text = f"{capital(name)} grows like T^(2/3) in τ_C"
    values = {"text": text, "table": Table(["Name"], [[text]]), "verbatim": ["seed", name]}
    made = html.unescape(str(page(tmp_path, monkeypatch, template, **values)))
    assert f"{' '.join(capital(name).split())} grows like T<sup>2/3</sup> in τ<sub>C</sub>" in made
