"""Tables as CSV, LaTeX, Markdown and HTML."""
