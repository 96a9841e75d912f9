"""Results as text, LaTeX, Markdown, CSV and figures."""
