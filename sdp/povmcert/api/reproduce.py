"""The whole paper."""

from ..options.door import takes
from ..options.studies import ReproduceOptions
from ..results.reproduction import Reproduction
from ..studies.reproduction.report import write_report
from ..support.files import as_path, check_writable


@takes(ReproduceOptions)
def reproduce(options: ReproduceOptions) -> Reproduction:
    """Rebuilds the paper's tables and figures, the counterexamples and a report, in a folder.

    The certificates go to its subfolder `certificates`, unless another is named.

    Returns
    -------
    Reproduction
        The `folder`, and the `findings`: each claim beside our value.

    Examples
    --------
    >>> sorted({finding.status for finding in povmcert.reproduce("paper").findings})
    ['confirmed', 'misprinted', 'refuted']
    """
    folder = as_path(options.folder)
    certificates = as_path(options.certificates or folder / "certificates")
    check_writable(folder / "report.md")
    check_writable(certificates / "table-1" / "any.json")
    return write_report(folder, certificates)
