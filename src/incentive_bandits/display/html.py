"""Self-contained pages. Text is escaped, and pictures and styles are embedded."""

import base64
import re
from typing import Any

import jinja2
from markupsafe import Markup, escape

from incentive_bandits.display.names import noun, title
from incentive_bandits.support.fingerprint import PACKAGE


def render(template: str, **values: Any) -> bytes:
    """Fill the template at this path within the package."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(PACKAGE),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"embedded": _embedded, "named": title, "noun": noun}
    environment.filters["subscripts"] = _subscripts
    return environment.get_template(template).render(values).encode()


def _subscripts(text: str) -> Markup:
    """Set β_T and T^(1/2) as a reader expects them."""
    marked = re.sub(r"_([A-Z])\b", r"<sub>\1</sub>", str(escape(text)))
    return Markup(re.sub(r"\^\((.+?)\)", r"<sup>\1</sup>", marked))


def _embedded(png: bytes) -> str:
    return f"data:image/png;base64,{base64.b64encode(png).decode()}"
