"""Tables of the rule n(lambda), the optimum or the excess, over N, d and costs."""

from typing import Any

from ..problems.interface import Proof
from ..render.grid import Cell, Column, Grid, bounds_cell, math, runs_text
from ..support.bounds import Bounds
from ..support.errors import InputError
from ..support.numbers import approximate
from ..support.text import quoted
from .table import Table

CAPTIONS = {
    "rule": Cell(
        "The optimal guess n(lambda), for lambda = (N-k, k).",
        r"The optimal guess $n(\lambda)$, for $\lambda=(N-k,k)$.",
    ),
    "optimum": Cell("The least average cost."),
    "excess": Cell("What the best measurement of the paper's form costs above the optimum."),
}


def shown_rule(proof: Proof) -> list[list[int] | None] | None:
    """The SDP's where one ran, since that was asked for; and else the exact one."""
    if proof.sdp and proof.sdp.rule:
        return [list(sizes) for sizes in proof.sdp.rule]
    return proof.claim.rule


def rule_is_claimed(proof: Proof) -> bool:
    """False where floating point sees other ties than the certificate has."""
    return shown_rule(proof) == proof.claim.rule


def size_of(proof: Proof) -> int:
    assert proof.subject.N is not None
    return proof.subject.N


def rule_cell(proof: Proof, k: int) -> Cell:
    rule = shown_rule(proof)
    if rule is None:
        name = quoted(proof.subject.cost)
        raise InputError(f"the cost {name} is not covariant and has no rule; use --show optimum")
    sizes, fails = rule[k], proof.irreps[k].povm_optimal is False
    return Cell(("?" if sizes is None else runs_text(sizes)) + "*" * fails)


def differences(proofs: list[Proof]) -> tuple[int, list[str]]:
    """How many cells of Table I were computed, and those that came out otherwise."""
    count, wrong = 0, []
    for proof in proofs:
        subject, rule = proof.subject, shown_rule(proof)
        if rule and subject.published_rule:
            count += len(rule)
            wrong += [
                f"{subject.cost}, N = {subject.N}, k = {k}"
                for k, published in enumerate(subject.published_rule)
                if rule[k] != published
            ]
    return count, wrong


def stub_columns(keys: list[tuple[int, Cell]], head: Cell) -> list[Column]:
    several = len({d for d, _ in keys}) > 1
    by_d = [Column(None, math("d"), [Cell(str(d)) for d, _ in keys])] * several
    return [*by_d, Column(None, head, [cell for _, cell in keys])]


def dimension_sentence(d: int) -> Cell:
    return Cell(f"Dimension d = {d}.", f"Dimension $d={d}$.")


def rule_columns(proofs: list[Proof]) -> tuple[list[Column], list[Column], list[Cell]]:
    rows = sorted(
        dict.fromkeys((proof.subject.d, proof.subject.cost) for proof in proofs),
        key=lambda row: row[0],
    )
    found = {(proof.subject.d, proof.subject.cost, proof.subject.N): proof for proof in proofs}
    columns = [
        Column(math(f"N = {N}"), Cell(str(k)), [rule_cell(found[*row, N], k) for row in rows])
        for N in sorted({size_of(proof) for proof in proofs})
        for k in range(N // 2 + 1)
    ]
    marks = "".join(cell.plain for column in columns for cell in column.cells)
    legend = {
        "*": "A star marks an irrep in which no measurement of the paper's form is optimal.",
        "?": "A question mark stands where enclosures cannot part the best guesses.",
    }
    head = Cell("cost \\ k", r"cost $\backslash$ $k$")
    stubs = stub_columns([(d, Cell(cost)) for d, cost in rows], head)
    return stubs, columns, [Cell(text) for mark, text in legend.items() if mark in marks]


def value_columns(proofs: list[Proof], show: str) -> tuple[list[Column], list[Column], list[Cell]]:
    rows = sorted({(proof.subject.d, size_of(proof)) for proof in proofs})
    found = {
        (proof.subject.d, proof.subject.N, proof.subject.cost): getattr(proof.claim, show)
        for proof in proofs
    }
    columns = [
        Column(None, Cell(cost), [bounds_cell(found[*row, cost]) for row in rows])
        for cost in dict.fromkeys(proof.subject.cost for proof in proofs)
    ]
    return stub_columns([(d, Cell(str(N))) for d, N in rows], math("N")), columns, []


def records(proofs: list[Proof], show: str) -> list[dict[str, Any]]:
    def sizes(rule: Any, k: int) -> str | None:
        return " ".join(map(str, rule[k])) if rule and rule[k] else None

    found = []
    for proof in proofs:
        case = {
            "N": proof.subject.N,
            "d": proof.subject.d,
            "cost": proof.subject.cost,
            "prior": proof.subject.prior,
        }
        if show == "rule":
            found += [
                case
                | {
                    "k": k,
                    "n": sizes(shown_rule(proof), k),
                    "published": sizes(proof.subject.published_rule, k),
                }
                for k in range(size_of(proof) // 2 + 1)
            ]
        else:
            bounds: Bounds = getattr(proof.claim, show)
            value = approximate((bounds.lower + bounds.upper) / 2, 15)
            found.append(case | {show: value} | bounds.to_dict() | {"checked": proof.checked})
    return found


def seed_note(solver: str, proofs: list[Proof]) -> Cell:
    others = [
        f"{proof.subject.cost}, d = {proof.subject.d}, N = {proof.subject.N}"
        for proof in proofs
        if not rule_is_claimed(proof)
    ]
    if not others:
        return Cell(f"From the seed SDP ({solver}), which agrees with the exact method.")
    return Cell(
        f"From the seed SDP ({solver}). It cannot settle near ties, and its rule is not the exact "
        f"method's at: {'; '.join(others)}."
    )


def cost_table(proofs: list[Proof], show: str) -> Table:
    stubs, columns, notes = rule_columns(proofs) if show == "rule" else value_columns(proofs, show)
    caption, first = [CAPTIONS[show]], proofs[0]
    if len(stubs) == 1:
        caption.append(dimension_sentence(first.subject.d))
    caption.append(Cell(f"Prior: {first.subject.prior}."))
    if show == "rule" and first.sdp:
        notes.append(seed_note(first.sdp.solver, proofs))
    if not first.checked:
        notes.append(Cell("UNCHECKED: the checker has not seen these results."))
    count, wrong = differences(proofs)
    if wrong:
        notes.append(Cell(f"DIFFERS from the published Table I at: {'; '.join(wrong)}."))
    elif count and show == "rule":
        notes.append(
            Cell(f"Matches the published Table I in all {count} cells that it shares with it.")
        )
    matches = not wrong if count else None
    rows = [
        {
            "N": proof.subject.N,
            "d": proof.subject.d,
            "cost": proof.subject.cost,
            "prior": proof.subject.prior,
        }
        | {"checked": proof.checked and rule_is_claimed(proof)}
        | proof.claim.to_dict()
        | {"rule": shown_rule(proof), "published_rule": proof.subject.published_rule}
        for proof in proofs
    ]
    document = {"show": show, "matches_published": matches, "rows": rows}
    return Table(matches, Grid(caption, stubs, columns, notes), document, records(proofs, show))
