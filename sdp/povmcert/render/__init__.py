"""Text, LaTeX, Markdown, CSV and figures. Solves nothing, and knows no kind of problem."""
