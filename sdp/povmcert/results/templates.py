"""Labelled CSV files to fill in. They start as the error cost and the uniform prior."""

from ..problems.two_clusters.clusterings import all_clusterings, label
from ..problems.two_clusters.priors import uniform_by_size
from ..support.numbers import decimal_text


def cost_template(N: int) -> str:
    labels = [label(bits) for bits in all_clusterings(N)]
    rows = [[guess, *(str(int(guess != truth)) for truth in labels)] for guess in labels]
    return "".join(",".join(row) + "\n" for row in [["guess\\truth", *labels], *rows])


def prior_template(N: int) -> str:
    rows = zip(all_clusterings(N), uniform_by_size(N).of_each(), strict=True)
    return "clustering,prior\n" + "".join(f"{label(x)},{decimal_text(p)}\n" for x, p in rows)
