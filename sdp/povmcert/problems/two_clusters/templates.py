"""Labelled CSV files to fill in. They start as the error cost and the uniform prior."""

from ...support.numbers import decimal_text
from .clusterings import all_clusterings, label
from .priors import prior_by_size


def cost_template(N: int) -> str:
    labels = [label(bits) for bits in all_clusterings(N)]
    rows = [[guess, *(str(int(guess != truth)) for truth in labels)] for guess in labels]
    return "".join(",".join(row) + "\n" for row in [["guess\\truth", *labels], *rows])


def prior_template(N: int) -> str:
    rows = zip(all_clusterings(N), prior_by_size("uniform", N).of_each(), strict=True)
    return "clustering,prior\n" + "".join(f"{label(x)},{decimal_text(p)}\n" for x, p in rows)
