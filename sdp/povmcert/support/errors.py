"""The errors that the package raises on purpose, each with its exit status."""


class PovmcertError(Exception):
    """The base of every error that povmcert raises on purpose.

    >>> try:
    ...     povmcert.certify(N=1)
    ... except povmcert.PovmcertError as error:
    ...     print(error.exit_status)
    2
    """

    exit_status = 2
    _with_flags: str | None = None  # the message for the command line, where it is another one


class ProofError(PovmcertError):
    """A proof is false, or two methods disagree.

    >>> povmcert.ProofError.exit_status
    1
    """

    exit_status = 1


class InputError(PovmcertError, ValueError):
    """The input is wrong, or past a limit.

    >>> povmcert.certify(N=1)
    Traceback (most recent call last):
    povmcert.support.errors.InputError: N must be an integer from 2 to 1000, not 1
    """

    exit_status = 2


class SolverError(PovmcertError):
    """A numerical solver is unavailable, failed, or stopped short.

    >>> povmcert.SolverError.exit_status
    3
    """

    exit_status = 3
