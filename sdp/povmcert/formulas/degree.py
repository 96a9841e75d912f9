"""How a formula depends on one of its variables."""

from .syntax import Formula

OTHER = 2


def is_affine(formula: Formula, name: str) -> bool:
    """By its form alone: the name is added, and multiplied or divided by terms without it."""
    degrees: list[int] = []
    for action, operands, _ in formula.program:
        if not operands:
            degrees.append(int(action == name))
            continue
        taken = degrees[-operands:]
        if action in ("+", "-", "negate"):
            degree = max(taken)
        elif action == "*" or (action == "/" and not taken[1]):
            degree = sum(taken)
        else:
            degree = OTHER if any(taken) else 0
        degrees[-operands:] = [degree]
    return degrees[0] < OTHER
