"""Markdown from a template, and the same Markdown as a page that needs no other file."""

import re
from collections.abc import Callable
from itertools import pairwise
from typing import Any

from markdown_it import MarkdownIt
from markupsafe import Markup

from incentive_bandits.display import html
from incentive_bandits.display.formats import Table, markdown_text


def render(*templates: str, **values: Any) -> Markup:
    """Fill the first of these templates that exists. Whatever it prints stays text."""
    environment = html.environment(finalize=_printed)
    environment.filters["markdown"] = _printed
    text = environment.select_template(templates).render(values)
    return Markup(re.sub(r"\n{3,}", "\n\n", text))


def _printed(value: object) -> Markup:
    if isinstance(value, Markup):
        return value
    if isinstance(value, Table):
        # Without the padding that lines up its columns, which is a third of its size.
        ruled = re.sub(r"(?<=[:|])-{4,}", "---", value.markdown())
        return html.with_scripts(re.sub(r" {2,}", " ", ruled))
    return html.with_scripts(markdown_text(re.sub(r"\s+", " ", str(value))))


def as_html(text: str, picture: Callable[[str], bytes]) -> Markup:
    """With the anchors that GitHub gives to headings, and with each picture embedded."""
    parser = MarkdownIt("commonmark").enable("table")
    tokens = parser.parse(str(text))
    for token, inner in pairwise(tokens):
        if token.type == "heading_open":
            words = "".join(part.content for part in inner.children or [] if part.type == "text")
            token.attrSet("id", re.sub(r"[^\w -]", "", words.lower()).replace(" ", "-"))
    page = parser.renderer.render(tokens, parser.options, {})
    page = page.replace("<table>", '<div class="scroll"><table>')
    page = page.replace("</table>", "</table></div>")
    page = page.replace(" ± ", "&nbsp;±&nbsp;").replace(" ✗<", "&nbsp;✗<")
    return Markup(re.sub(r'(?<=<img src=")[^"]+', lambda at: html.embedded(picture(at[0])), page))
