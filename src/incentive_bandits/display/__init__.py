"""Figure style, table formats, HTML and names."""
