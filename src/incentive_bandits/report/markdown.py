"""Markdown from a template, and the same Markdown as a page that needs no other file."""

import re
from collections.abc import Callable, Iterable
from functools import partial
from itertools import pairwise
from typing import Any

from markdown_it import MarkdownIt
from markupsafe import Markup

from incentive_bandits.display import html
from incentive_bandits.display.formats import Table, markdown_text
from incentive_bandits.display.names import capital

_SYMBOL = r"(?<=\b[Vβγτ])_(?P<sub>[CT])\b|(?<=\bT)\^\((?P<sup>[-−\d./]+)\)"


def render(*templates: str, verbatim: Iterable[str] = (), **values: Any) -> Markup:
    """Fill the first of these templates that exists. Whatever it prints stays text.

    The paper's symbols, such as β_T and T^(1/2), are set as a reader expects them. That spares the
    `verbatim` texts, which are the user's own.
    """
    spared = [markdown_text(" ".join(text.split())) for text in verbatim]
    spared = [text for text in spared if re.search(_SYMBOL, capital(text))]
    choices = [f"(?i:{re.escape(text)})" for text in sorted(spared, key=len, reverse=True)]
    printed = partial(_printed, re.compile("|".join([*choices, _SYMBOL])))
    environment = html.environment(finalize=printed)
    environment.filters["markdown"] = printed
    text = environment.select_template(templates).render(values)
    return Markup(re.sub(r"\n{3,}", "\n\n", text))


def _printed(symbols: re.Pattern[str], value: object) -> Markup:
    if isinstance(value, Markup):
        return value
    if isinstance(value, Table):
        # Without the padding that lines up its columns, which is a third of its size.
        text = re.sub(r" {2,}", " ", re.sub(r"(?<=[:|])-{4,}", "---", value.markdown()))
    else:
        text = markdown_text(re.sub(r"\s+", " ", str(value)))
    return Markup(symbols.sub(_scripted, text))


def _scripted(symbol: re.Match[str]) -> str:
    tag = symbol.lastgroup
    return f"<{tag}>{symbol[tag]}</{tag}>" if tag else symbol[0]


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
