"""Which variables of a workspace are the states."""

import re
from collections import Counter
from functools import partial

from ...remarks import Account
from ...support.errors import InputError
from ..account import as_warning, listing
from ..formats.variables import NAMES, Variable, Workspace, families, in_numeric_order
from ..heads import STATE_LIKE_AXIS, axis_of
from ..names import stem
from ..saved_priors import CLEAR_NAME, is_distribution, is_named_as_priors
from .bloch import bloch_axes
from .state_likeness import (
    are_same_states,
    is_identity,
    is_one_state,
    is_operator,
    is_same_state,
    is_unitary,
    one_state,
    several_states,
    side_of,
)

STATES = re.compile("states")
STATE_NAME = re.compile(r"(.*_)?(state|ket|psi|phi|rho|ensemble|density|dm).*")
PLURAL_NAME = re.compile(r"(.*_)?(state|ket|psi|phi)s")
AVERAGE_NAME = re.compile(r".*(avg|average|mean|bar|tot|total|sum)")
OTHER_NAME = re.compile(r"(.*_)?(costs?|loss|povm|gamma|gram|labels?)(_.*)?")


def has_state_name(variable: Variable) -> bool:
    return bool(STATE_NAME.fullmatch(variable.word))


def could_be_states(variable: Variable) -> bool:
    """A valid state counts as one whatever it is called, since gamma follows alpha and beta."""
    if variable.size < 2 or variable.word == "ans":
        return False
    if any(name.fullmatch(variable.word) for name in (OTHER_NAME, CLEAR_NAME, NAMES)):
        return is_one_state(variable) and not is_distribution([variable])
    if variable.is_vector and is_named_as_priors(variable) and not is_one_state(variable):
        is_numbered = any(map(str.isdecimal, variable.word))
        return is_numbered and not is_distribution([variable])
    return True


def choose_states(space: Workspace) -> tuple[list[Variable], Account]:
    """One variable that holds all the states, or several that hold one each."""
    named = space.named(STATES)
    if len(space.variables) == 1 or (len(named) == 1 and not is_one_state(named[0])):
        return named or space.variables, Account()
    inside = [variable for variable in space.variables if variable.name.startswith("states.")]
    pool = [variable for variable in inside or space.variables if could_be_states(variable)]
    if len(pool) <= 1:
        # What is unreadable, but is called a state, must be refused for its own fault.
        unread = [other for other in space.variables if other.shape is None]
        for variable in filter(has_state_name, unread):
            if not pool or stem(variable.name) == stem(pool[0].name):
                variable.load()
        if not pool and space.named(re.compile("gram")):
            raise InputError(f"{space.name} holds no states, but a variable 'gram'; give --gram")
        if not pool:
            raise space.undecided([], "states")
        return pool, Account()
    singles = [variable for variable in pool if is_one_state(variable)]
    others = [variable for variable in pool if variable not in singles]
    held = {variable: several_states(variable, space.matlab) for variable in others}
    several = [variable for variable in others if held[variable]]
    called = [
        variable
        for variable in others
        if has_state_name(variable)
        if variable in several or not side_of(variable) or PLURAL_NAME.fullmatch(variable.word)
    ]
    general = [variable for variable in several if not is_unitary(variable)]
    whole = called or general or (several if len(singles) < 2 else [])
    if not whole:
        return one_each(space, pool, singles)
    # A script often keeps its kets beside their density matrices, and a loop its last state.
    chosen, states = whole[0], held[whole[0]]
    copies = [other for other in several if are_same_states(states, held[other])]
    copies += [
        single for single in singles if any(map(partial(is_same_state, one_state(single)), states))
    ]
    whole, singles, several = (
        [variable for variable in group if variable is not chosen and variable not in copies]
        for group in (whole, singles, several)
    )
    if whole or (len(singles) > 1 and not called):
        raise space.undecided([chosen, *whole, *singles], "states")
    is_clear = called and states and not is_unitary(chosen)
    is_unrelated = is_unitary if is_clear else is_identity
    rivals = [other for other in several if has_state_name(other) or not is_unrelated(other)]
    rivals += [single for single in singles if not is_named_as_priors(single)]
    if not called and is_unitary(chosen):  # Then the states may be the ones that are faulty.
        rivals += [other for other in others if not other.is_vector and other is not chosen]
    return [chosen], passed_over(space, rivals)


def one_each(
    space: Workspace, pool: list[Variable], valid: list[Variable]
) -> tuple[list[Variable], Account]:
    """A faulty state must be refused, not left out, so names count for more than numbers."""
    shaped = [variable for variable in pool if side_of(variable)]
    numbered = [
        family
        for family in families(space.variables)
        if any(
            member in valid or (member in shaped and has_state_name(member)) for member in family
        )
    ] or ([] if valid else families(shaped))
    # numpy.savez numbers whatever it is given without a name, so there a number means little.
    chosen = [
        member
        for family in numbered
        for member in family
        if member in pool or not member.name.startswith("arr_")
    ]
    chosen += [
        variable for variable in shaped if has_state_name(variable) and not variable.is_vector
    ]
    sides = Counter(side_of(variable) for variable in chosen or valid or shaped)
    if not sides:
        raise space.undecided(pool, "states")
    side = sides.most_common(1)[0][0]
    alike = [variable for variable in shaped if side_of(variable) == side]
    chosen += [variable for variable in alike if has_state_name(variable)]
    by_name = set(chosen)
    kets = [variable for variable in alike if variable.is_vector]
    if max(len(by_name), len(kets), sum(variable in valid for variable in alike)) > 1:
        alike = [variable for variable in alike if not is_operator(variable)]
    chosen += [variable for variable in alike if variable in valid or len(by_name) < 2]
    copies = copied(numbered)
    numbered = [family for family in numbered if family[0] not in copies]
    taken = set(chosen) - copies
    counted = [family for family in numbered if are_counted_by_priors(space, family)]
    counted = [family for family in counted if has_state_name(family[0])] or counted
    if len(counted) == 1:
        taken, numbered = taken & set(counted[0]), counted
    states = in_numeric_order([variable for variable in space.variables if variable in taken])
    if len(states) < 2:
        raise space.undecided(pool, "states")
    left = [variable for variable in space.variables if variable.word == "ans"]
    left = [*filter(is_one_state, left)]
    left += [other for other in alike + valid if other not in taken and other not in copies]
    # Unless they are called psi or rho, only its length sets apart a ket with a slip in it.
    if sum(map(has_state_name, taken)) < 2:
        left += [
            other
            for other in space.without(taken)
            if is_nearly_vector(other, side or 0, len(taken))
        ]
    account = passed_over(space, left)
    numbered = [family for family in numbered if family[0].name[0].isalpha()]  # not 30, or |0>
    odd = [state for state in states if numbered and state not in numbered[0]]
    odd = odd or odd_ones(states, valid, is_family=bool(numbered))
    if odd and not all(state.name.startswith("arr_") for state in odd):
        account += as_warning(
            f"{listing([state.name for state in odd])} in {space.name} counted among the states. "
            "If that is wrong, save the states as one variable named 'states', and any priors "
            "as 'priors'."
        )
    return states, account


def is_nearly_vector(variable: Variable, side: int, states: int) -> bool:
    """But for one entry that is lost, added or faulty. MATLAB holds a mere number as a matrix."""
    is_list = variable.is_vector and (variable.size > 1 or variable.shape == (1,))
    are_names = NAMES.fullmatch(variable.word) and variable.size == states
    if not is_list or abs(variable.size - side) > 1 or are_names:
        return False
    is_priors = is_named_as_priors(variable) and is_distribution([variable])
    return not (is_priors and variable.size > 1)


def odd_ones(states: list[Variable], valid: list[Variable], is_family: bool) -> list[Variable]:
    """Those that count as states, but may only have been at hand when the file was saved."""
    odd = [state for state in states if is_named_as_priors(state) and is_distribution([state])]
    if is_family:
        return odd
    kets = [one_state(state) for state in states if state.is_vector]
    are_named = sum(map(has_state_name, states)) > 1
    return odd or [
        state
        for state in states
        if AVERAGE_NAME.fullmatch(state.word)
        or (are_named and not has_state_name(state))
        or (len(kets) > 1 and not state.is_vector and state not in valid)
        or (not state.is_vector and any(map(partial(is_same_state, one_state(state)), kets)))
    ]


def copied(numbered: list[list[Variable]]) -> set[Variable]:
    """The density matrices rho1, rho2, where they are those of the kets psi1, psi2."""
    kets = [list(map(one_state, family)) for family in numbered if family[0].is_vector]
    return {
        member
        for family in numbered
        if not family[0].is_vector
        if any(are_same_states(states, list(map(one_state, family))) for states in kets)
        for member in family
    }


def are_counted_by_priors(space: Workspace, family: list[Variable]) -> bool:
    """Then another state, such as their average, is none of them."""
    vectors = [other for other in space.variables if other.is_vector and other.size > 1]
    priors = [other for other in vectors if is_named_as_priors(other) and is_distribution([other])]
    sizes = {other.size for other in priors if not is_one_state(other)}
    return sizes == {len(family)} and not family[0].name.startswith("arr_")


def passed_over(space: Workspace, rivals: list[Variable]) -> Account:
    if not rivals:
        return Account()
    return as_warning(
        f"{listing(list(dict.fromkeys(rival.name for rival in rivals)))} in {space.name} could be "
        "meant as states, but was left out. To choose, save the states as one variable named "
        "'states'."
    )


def choose_bloch_vectors(space: Workspace) -> tuple[list[Variable], Account]:
    """One array of all the vectors, one variable for each, or one for each axis."""
    named = space.named(re.compile("states|bloch(_?vec.*)?|stokes(_?vec.*)?"))
    if len(space.variables) == 1 or len(named) == 1:
        return named or space.variables, Account()
    numeric = [
        other
        for other in space.variables
        if other.size > 1 and not (is_named_as_priors(other) and is_distribution([other]))
    ]
    vectors = [other for other in numeric if other.is_vector and other.size == 3]
    axes = [other for other in numeric if other.is_vector and axis_of(other.word)]
    are_states = vectors and any(STATE_LIKE_AXIS.fullmatch(other.name) for other in axes)
    if bloch_axes([other.word for other in axes]) and not are_states:
        return axes, Account()
    arrays = [
        other
        for other in numeric
        if other.is_list or (3 in (other.shape or ()) and not other.is_vector)
        if "cost" not in other.word and not NAMES.fullmatch(other.word)
    ]
    if len(arrays) == 1:
        return arrays, Account()
    if arrays or len(vectors) < 2:
        raise space.undecided(arrays, "states")
    faulty = [other for other in space.without(vectors) if is_nearly_vector(other, 3, len(vectors))]
    return in_numeric_order(vectors), passed_over(space, faulty)
