"""Which variables of a workspace are the states."""

import re
from collections import Counter

import numpy as np

from ..support.errors import InputError
from .account import Account, listing, warned
from .arrangements import arrangements, squeezed
from .entries import floats_of
from .nearest import is_state
from .saved_priors import CLEAR_NAME, is_distribution, is_named_as_priors
from .sources import Workspace
from .variables import Variable, families, in_numeric_order, stem

STATES = re.compile("states")
STATE_NAME = re.compile(r"(.*_)?(state|ket|psi|phi|rho|ensemble|density|dm).*")
OTHER_NAME = re.compile(r"ans|(.*_)?(costs?|loss|povm|gamma|gram|labels?|clusterings)(_.*)?")


def side_of(variable: Variable) -> int | None:
    """The dimension, if the variable has the shape of one ket or one density matrix."""
    shape = variable.shape or ()
    if variable.is_list or len(shape) not in (1, 2):
        return None
    return max(shape) if variable.is_vector or shape[0] == shape[1] else None


def is_one_state(variable: Variable) -> bool:
    try:
        return bool(side_of(variable)) and is_state(squeezed(floats_of(variable.array(), "")))
    except InputError:
        return False


def is_several_states(variable: Variable, matlab: bool) -> bool:
    try:
        if isinstance(variable.value, list):
            parts = [squeezed(floats_of(part, "")) for part in variable.value]
            square = all(part.ndim in (1, 2) and len(set(part.shape)) == 1 for part in parts)
            return square and all(part.size > 1 and is_state(part) for part in parts)
        ways = [] if variable.is_vector else arrangements(floats_of(variable.value, ""), matlab)
    except InputError:
        return False
    return any(len(way.parts) > 1 and all(map(is_state, way.parts)) for way in ways)


def is_unitary(variable: Variable) -> bool:
    if not side_of(variable) or variable.is_vector:
        return False
    matrix = floats_of(variable.array(), "")
    return bool(np.allclose(matrix @ matrix.conj().T, np.eye(len(matrix)), atol=1e-3))


def has_state_name(variable: Variable) -> bool:
    return bool(STATE_NAME.fullmatch(variable.word))


def could_be_states(variable: Variable) -> bool:
    if variable.size < 2 or OTHER_NAME.fullmatch(variable.word):
        return False
    if CLEAR_NAME.fullmatch(variable.word):
        return False
    if variable.is_vector and is_named_as_priors(variable) and not is_one_state(variable):
        is_numbered = any(map(str.isdecimal, variable.word))
        return is_numbered and not is_distribution([variable])
    return True


def choose_states(space: Workspace) -> tuple[list[Variable], Account]:
    """One variable that holds all the states, or several that hold one each."""
    named = space.named(STATES)
    if len(space.variables) == 1 or len(named) == 1:
        return named or space.variables, Account()
    inside = [variable for variable in space.variables if variable.name.startswith("states.")]
    pool = [variable for variable in inside or space.variables if could_be_states(variable)]
    if len(pool) <= 1:
        # What is unreadable, but is called a state, must be refused for its own fault.
        unread = [other for other in space.variables if other.shape is None]
        for variable in filter(has_state_name, unread):
            if not pool or stem(variable.name) == stem(pool[0].name):
                variable.load()
        if not pool:
            raise space.undecided([], "states")
        return pool, Account()
    singles = [variable for variable in pool if is_one_state(variable)]
    others = [variable for variable in pool if variable not in singles]
    several = [variable for variable in others if is_several_states(variable, space.matlab)]
    called = [
        variable
        for variable in others
        if has_state_name(variable) and (variable in several or not side_of(variable))
    ]
    general = [variable for variable in several if not is_unitary(variable)]
    whole = called or general or (several if len(singles) < 2 else [])
    if not whole:
        return one_each(space, pool, singles)
    if len(whole) > 1 or (len(singles) > 1 and not called):
        raise space.undecided(whole + singles, "states")
    rivals = several + [single for single in singles if not is_named_as_priors(single)]
    if not called and is_unitary(whole[0]):  # Then the states may be the ones that are faulty.
        rivals += [other for other in others if not other.is_vector]
    return whole, passed_over(space, [rival for rival in rivals if rival not in whole])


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
    chosen += [variable for variable in alike if variable in valid or len(by_name) < 2]
    taken = set(chosen)
    states = in_numeric_order([variable for variable in space.variables if variable in taken])
    if len(states) < 2:
        raise space.undecided(pool, "states")
    left = [variable for variable in space.variables if variable.word == "ans"]
    left = [*filter(is_one_state, left), *(other for other in alike + valid if other not in taken)]
    account = passed_over(space, left)
    odd = [state for state in states if numbered and state not in numbered[0]]
    odd = odd or [
        state for state in states if is_named_as_priors(state) and is_distribution([state])
    ]
    if odd and not all(state.name.startswith("arr_") for state in odd):
        account += warned(
            f"{listing([state.name for state in odd])} in {space.name} counted among the states. "
            "If that is wrong, save the states as one variable named 'states', and any priors "
            "as 'priors'."
        )
    return states, account


def passed_over(space: Workspace, rivals: list[Variable]) -> Account:
    if not rivals:
        return Account()
    return warned(
        f"{listing(list(dict.fromkeys(rival.name for rival in rivals)))} in {space.name} could be "
        "meant as states, but was left out. To choose, save the states as one variable named "
        "'states'."
    )
