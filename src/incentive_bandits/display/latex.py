"""Users' text as LaTeX that plain pdfLaTeX can set."""

import unicodedata

# pdfLaTeX has no Greek or mathematics in text, and policies are often named after their parameters.
_GREEK = {
    letter: "\\" + case(unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"))
    for letters, case in [("αβγδεζηθικλμνξπρστυφχψω", str.lower), ("ΓΔΘΛΞΠΣΥΦΨΩ", str.title)]
    for letter in letters
}
_LIKE_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
_RAISED = {c: f"^{{{d}}}" for c, d in zip("⁰⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵀ", "0456789+-nT", strict=True)}
_LOWERED = {c: f"_{{{d}}}" for c, d in zip("₀₁₂₃₄₅₆₇₈₉ₐᵢₖₙₜ", "0123456789aiknt", strict=True)}
_SYMBOLS = {
    "ϵ": r"\epsilon",
    "ϑ": r"\vartheta",
    "ϕ": r"\phi",
    "ς": r"\varsigma",
    "ℓ": r"\ell",
    "∆": r"\Delta",
    "∑": r"\sum",
    "∏": r"\prod",
    "∂": r"\partial",
    "∇": r"\nabla",
    "√": r"\surd",
    "∞": r"\infty",
    "±": r"\pm",
    "−": "-",
    "∗": r"\ast",
    "⋅": r"\cdot",
    "′": "'",
    "≤": r"\leq",
    "≥": r"\geq",
    "≠": r"\neq",
    "≈": r"\approx",
    "∼": r"\sim",
    "∝": r"\propto",
    "≪": r"\ll",
    "≫": r"\gg",
    "∈": r"\in",
    "→": r"\rightarrow",
    "←": r"\leftarrow",
    "↑": r"\uparrow",
    "↓": r"\downarrow",
    "⌊": r"\lfloor",
    "⌋": r"\rfloor",
    "⌈": r"\lceil",
    "⌉": r"\rceil",
}
ESCAPES = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    **{character: f"{{{character}}}" for character in "[]*"},  # Or a row's \\ takes them.
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    **dict.fromkeys("\u2009\u202f", r"\,"),  # Thin spaces.
    **_LIKE_LATIN,
    **{c: f"${math}$" for c, math in (_GREEK | _RAISED | _LOWERED | _SYMBOLS).items()},
}
NATIVE = frozenset(
    {*map(chr, range(0x20, 0x7F)), *map(chr, range(0xA0, 0x17F)), *"ȘșȚț‐‑‒–—‘’“”†‡•…‰€™"}
    - set("«»ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų")
)
"""What pdfLaTeX reads without any package."""


def escaped(text: str) -> str:
    """Any other character is kept, since the user's own document may well load a font for it."""
    return "".join(ESCAPES.get(c, c) for c in unicodedata.normalize("NFC", text))


def needs_fonts(text: str) -> bool:
    return not NATIVE.issuperset(escaped(text))
