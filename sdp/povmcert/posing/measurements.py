"""What --measurement gives: the pretty-good measurement, or the user's own elements."""

import os

import numpy as np

from ..certificates.candidate import PRETTY_GOOD, ListedMeasurement, PrettyGood
from ..readers.ensembles.measurements import read_measurement
from ..readers.ensembles.states import States
from ..readers.names import Hypotheses
from ..remarks import Account, FlatteningMatters
from ..support.errors import InputError
from ..support.text import quoted


def is_pretty_good(measurement: object) -> bool:
    """Refuses a bare word that is neither that nor a file."""
    if not isinstance(measurement, str):
        return False
    if measurement == PRETTY_GOOD:
        return True
    if "." not in measurement and not os.path.exists(measurement):
        raise InputError(
            f"a measurement is {PRETTY_GOOD} (the square-root measurement) or a file, and there "
            f"is no file {quoted(measurement)}"
        )
    return False


def pose_measurement(
    source: object, dimension: int, guesses: Hypotheses, states: States | None = None
) -> tuple[PrettyGood | ListedMeasurement | None, Account]:
    """`states` are the user's own, if the problem is about those."""
    if source is None:
        return None, Account()
    if is_pretty_good(source):
        return PrettyGood(), Account()
    given, is_flattened, account = read_measurement(
        source, dimension, guesses, states.basis if states else ()
    )
    # The other order conjugates a Hermitian matrix. That matters if it happens on one side only.
    are_complex = states is not None and states.is_complex and np.iscomplexobj(given.factors[0])
    if states is not None and are_complex and is_flattened != states.is_flattened:
        account += Account(
            warnings=(FlatteningMatters(given.name if is_flattened else states.name),)
        )
    return given, account
