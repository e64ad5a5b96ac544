"""Self-contained pages. Text is escaped, and pictures and styles are embedded."""

import base64
from typing import Any

import jinja2

from incentive_bandits.display.names import capital, settings_of, title
from incentive_bandits.support.fingerprint import PACKAGE


def render(template: str, **values: Any) -> bytes:
    """Fill the template at this path within the package."""
    return environment().get_template(template).render(values).encode()


def environment(**options: Any) -> jinja2.Environment:
    made = jinja2.Environment(
        loader=jinja2.FileSystemLoader(PACKAGE),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        **options,
    )
    made.filters |= {
        "capital": capital,
        "embedded": embedded,
        "named": title,
        "settings": settings_of,
    }
    return made


def embedded(png: bytes) -> str:
    return f"data:image/png;base64,{base64.b64encode(png).decode()}"
