"""The costs that have names."""

from decimal import Context, Decimal
from functools import partial

import numpy as np

from ..support.arrays import integer_array
from ..support.workers import SERIAL, Workers
from .clusterings import table_counts
from .cost import DIGITS, Cost, as_table
from .distances import DISTANCES, distance_cost

PAPER_COSTS = ("error", "hamming", "trace", "infidelity")
DEFINITIONS = {
    "error": "0 for the right clustering, 1 for any other",
    "hamming": "h, the least number of systems to move to turn the guess into the truth",
    "trace": "tr|rho - sigma| of the two hypothesis states, with no factor 1/2",
    "infidelity": "1 - F, with the fidelity F = (tr|sqrt(rho) sqrt(sigma)|)^2",
    "rand": "the pairs of systems on which the two clusterings disagree, h (N - h)",
    "variation-of-information": "H(guess|truth) + H(truth|guess), in nats",
    "bures": "sqrt(2 - 2 sqrt(F)) of the two hypothesis states",
    "hilbert-schmidt": "sqrt(tr (rho - sigma)^2) of the two hypothesis states",
}


def builtin_cost(name: str, N: int, d: int, workers: Workers = SERIAL) -> Cost:
    if name in DISTANCES:
        return distance_cost(name, N, d, workers, DIGITS)
    if name == "variation-of-information":
        return variation_of_information(N, DIGITS)
    h = table_counts(N).hamming()
    table = as_table(N, {"error": np.minimum(h, 1), "hamming": h, "rand": h * (N - h)}[name])
    return Cost(name, table, table, builtin=name)


def variation_of_information(N: int, digits: int) -> Cost:
    unit, context = 100 * 10**digits, Context(prec=digits + 20)
    # Each x log x is off by less than 2 units, and the sum below has 12 of them, over N >= 2.
    terms = integer_array(
        [0] + [int(context.multiply(Decimal(x).ln(context), x * unit)) for x in range(1, N + 1)]
    )
    n00, n01, n10, n11 = counts = table_counts(N)
    margins = terms[n00 + n01] + terms[n10 + n11] + terms[n00 + n10] + terms[n01 + n11]
    middle = (margins - 2 * sum(terms[cell] for cell in counts)) // N
    spread = 13 * (counts.hamming() > 0)
    name = "variation-of-information"
    lower, upper = as_table(N, middle - spread), as_table(N, middle + spread)
    return Cost(name, lower, upper, unit, name, digits, partial(variation_of_information, N))
