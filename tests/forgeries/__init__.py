"""For each test of a proof in the checker: a certificate that this very test must stop.

Each module here has FORGERIES, a list of (complaint, document), and STILL_TRUE: for a sample, how
those edits begin that leave a true claim with a valid proof.
"""

import pkgutil
from fractions import Fraction
from importlib import import_module

from samples import at, load, resealed


def parts():
    return [import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)]


def forged(name, changes, seal=True):
    document = load(name)
    for place, value in changes.items():
        *above, key = (int(step) if step.isdigit() else step for step in place.split("."))
        parent = at(document, above)
        parent[key] = value(parent[key]) if callable(value) else value
    return resealed(document) if seal else document


def plus(amount):
    return lambda text: str(Fraction(text) + Fraction(amount))


def exactly(text):
    return {"exact": text, "lower": text, "upper": text}
