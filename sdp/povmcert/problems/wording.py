"""What every kind says of its optimum."""

from ..certificates.sdp_report import SdpReport
from ..readers.account import Account
from ..render.narrative import Line
from ..support.bounds import Bounds
from ..support.numbers import approximate


def sdp_text(sdp: SdpReport) -> str:
    return (
        f"{sdp.method} by {sdp.solver}, {sdp.status}: primal {sdp.value:.10g}, dual "
        f"{sdp.dual_value:.10g}, Holevo residuals up to {sdp.residuals.worst:.0e}"
    )


def gap_text(optimum: Bounds) -> str:
    if optimum.width:
        width = approximate(optimum.width, 1, "ROUND_CEILING")
        return f"at most {width}, between the measurement and the dual"
    return "0: the measurement and the dual have the same value"


def optimum_lines(optimum: Bounds, sdp: SdpReport | None) -> list[Line]:
    lines = [("Optimum", str(optimum)), ("Gap", gap_text(optimum))]
    return [*lines, ("SDP", sdp_text(sdp))] if sdp else lines


def opening_lines(account: Account) -> list[Line]:
    read = [("Read", words) for words in account.read]
    return read + [("Warning", words) for words in account.warnings]
