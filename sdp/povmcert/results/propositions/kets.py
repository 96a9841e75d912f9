"""A few small kets, and their optimal measurement, as a table of a proposition."""

import numpy as np

from ...problems.ensembles.proving import EnsembleProof
from ...render.grid import Cell, Column, Grid, math, prose
from ...render.numbers import number_column
from ...render.proposition import Block, reference_to
from ...support.arrays import Array

MOST_KETS, MOST_ENTRIES, DECIMALS = 8, 4, 4


def entry_text(entry: complex) -> str:
    real, imag = (round(part, DECIMALS) + 0.0 for part in (entry.real, entry.imag))
    if not imag:
        return f"{real:g}"
    return f"{real:g}{imag:+g}i" if real else f"{imag:g}i"


def vector_cell(vector: Array) -> Cell:
    return math(f"({', '.join(map(entry_text, vector.astype(complex).tolist()))})")


def element_vectors(proof: EnsembleProof, kets: Array) -> list[Array] | None:
    """One vector m for each state's guess, with E = |m><m| on the span, where there is one."""
    elements, count = proof.measurement().matrices().elements, kets.shape[1]
    if len(elements) != count + (proof.problem.strategy == "unambiguous"):
        return None
    span = kets @ np.linalg.pinv(kets, rcond=1e-9)
    values, bases = np.linalg.eigh(span @ elements[:count] @ span)
    if values[:, :-1].max(initial=0) > 10.0 ** -(DECIMALS + 1):
        return None
    vectors = bases[:, :, -1] * np.sqrt(abs(values[:, -1:]))
    # The phase is free, so the first large entry is made positive.
    leading = (m[np.argmax(abs(m) >= abs(m).max() / 2)] for m in vectors)
    return [m * np.exp(-1j * np.angle(entry)) for m, entry in zip(vectors, leading, strict=True)]


def ket_blocks(proof: EnsembleProof) -> list[Block]:
    """Empty, unless the states are few and small enough to print."""
    problem, kets = proof.problem, proof.problem.given_vectors
    if kets is None or not problem.states.pure:
        return []
    if len(kets) > MOST_ENTRIES or problem.states.count > MOST_KETS:
        return []
    names = problem.labels or [str(y + 1) for y in range(problem.states.count)]
    columns = [Column(None, prose(r"$|\psi_y\rangle$"), list(map(vector_cell, kets.T)))]
    if not problem.prior.uniform:
        columns.insert(0, number_column(Cell("prior"), problem.prior.weights))
    # Under a cost matrix, a guess need not stand for the state of its row.
    has_own_guesses = problem.strategy == "min-error" and not problem.is_error
    vectors = None if has_own_guesses else element_vectors(proof, kets)
    words = f"To {DECIMALS} decimals, @ gives the states."
    if vectors is not None:
        columns.append(Column(None, prose(r"$|m_y\rangle$"), list(map(vector_cell, vectors))))
        words = (
            f"To {DECIMALS} decimals, @ gives the states, and that measurement: on their span, "
            r"the answer $y$ has the element $|m_y\rangle\langle m_y|$."
        )
        words += " What they leave of 1 is inconclusive." * (problem.strategy == "unambiguous")
    caption = Cell("The states, and their optimal measurement." if vectors else "The states.")
    table = Grid([caption], [Column(None, math("y"), list(map(Cell, names)))], columns, [])
    return [prose(words, reference_to(table)), table]
