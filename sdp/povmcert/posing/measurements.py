"""What --measurement gives: the pretty-good measurement, or the user's own elements."""

import os

from ..certificates.candidate import PRETTY_GOOD, ListedMeasurement, PrettyGood
from ..readers.entries import TOLERANCE
from ..readers.measurements import read_measurement
from ..remarks import Account
from ..support.errors import InputError
from ..support.text import quoted


def is_pretty_good(measurement: object) -> bool:
    """Refuses a bare word that is neither that nor a file."""
    if not isinstance(measurement, str):
        return False
    if measurement.lower().replace("_", "-").replace(" ", "-") == PRETTY_GOOD:
        return True
    if "." not in measurement and not os.path.exists(measurement):
        raise InputError(
            f"a measurement is {PRETTY_GOOD} (the square-root measurement) or a file, and there "
            f"is no file {quoted(measurement)}"
        )
    return False


def pose_measurement(
    source: object, dimension: int, guesses: int
) -> tuple[PrettyGood | ListedMeasurement | None, Account]:
    if source is None:
        return None, Account()
    if is_pretty_good(source):
        return PrettyGood(), Account()
    given = read_measurement(source, dimension, guesses)
    return ListedMeasurement(
        given.name, given.factors, given.negative, given.moved, TOLERANCE
    ), given.account
