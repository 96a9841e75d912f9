"""The sentence for each remark."""

from collections.abc import Iterable, Iterator

from .. import remarks
from ..remarks import Account, Remark
from ..render.page import Line
from ..support.numbers import approximate
from ..support.progress import warn
from ..support.text import counted, quoted

IDLE = {
    "covariance": "--covariance had nothing to test: it acts only on a Python function.",
    "normalise": "--normalise had nothing to rescale: here it acts only on a prior file.",
    "solver": "No numerical SDP ran, so the solver's options had no effect.",
}
RANK = "Rounding decides the rank, and the optimum can jump where that changes: "
SHOWN_NODES = 12


def sentences(said: Iterable[Remark | str]) -> tuple[str, ...]:
    return tuple(remark if isinstance(remark, str) else sentence(remark) for remark in said)


def warn_of(doubts: Iterable[Remark | str]) -> None:
    warn(sentences(doubts))


def reading_lines(account: Account, with_defaults: bool = True) -> list[Line]:
    """What was read, and the doubts about it. A short result names the defaults elsewhere."""
    defaults = remarks.ErrorCostAssumed | remarks.UniformPriors
    kept = [item for item in account.read if with_defaults or not isinstance(item, defaults)]
    read: list[Line] = [("Read", words) for words in sentences(kept)]
    return read + [("Warning", words) for words in sentences(account.warnings)]


def sentence(remark: Remark) -> str:
    match remark:
        case remarks.ErrorCostAssumed(states):
            guesses = counted(states, "guess", "guesses")
            return f"{guesses}, one for each state; a wrong one costs 1."
        case remarks.RewardsError():
            return (
                "The right guess is not always the cheapest. Costs are minimised, so a score must "
                "be turned round, as in 1 - score."
            )
        case remarks.CovarianceSampled(shuffles):
            tests = "one random shuffle" if shuffles == 1 else f"{shuffles} random shuffles"
            return (
                f"The function's covariance was tested on {tests} of each kind of pair. "
                f"The proof is about the {'table' if shuffles == 1 else 'list'} of its values."
            )
        case remarks.DistanceSampled():
            return (
                "The function was called on one pair of clusterings for each distance and true "
                "size, and tested on one random other. The proof is about the list of those values."
            )
        case remarks.FloatValues():
            return (
                "The function returns floats. The proof is about the fractions that stand for them."
            )
        case remarks.IdleOption(keyword):
            return IDLE[keyword]
        case remarks.UniformPriors(by_default):
            return "Uniform priors, since none were given." if by_default else "Uniform priors."
        case remarks.SavedPriors(place, states, used=True):
            return f"Priors for the {counted(states, 'state')} from {place}."
        case remarks.SavedPriors(place):
            return (
                f"The priors saved beside the states ({place}) were not used, since others were "
                "given. To use them, leave out --prior-file."
            )
        case remarks.PriorsRescaled(total, by_rounding=True):
            miss = approximate(abs(total - 1), 1, "ROUND_CEILING")
            return (
                f"The priors were divided by their sum, which missed 1 by {miss}. That moves the "
                "optimum by at most as much, times the largest absolute value of a cost."
            )
        case remarks.PriorsRescaled(total):
            return f"The priors were divided by their sum, {approximate(total, 12)}."
        case remarks.SavedBeside(place, keyword):
            flag = "--prior-file" if keyword == "priors" else "--cost-matrix"
            return f"{place} is used only if that file is also given to {flag}."
        case remarks.WeightsLikePriors(place):
            return (
                f"{place} sum to 1, as priors do. They were divided out, and not used as priors; "
                "to use them, give them to --prior-file."
            )
        case remarks.FlatteningMatters(file):
            return (
                f"The flattened matrices of {file} were taken row by row, as NumPy flattens (or "
                "column by column, from a MATLAB file). MATLAB, Octave, R and Julia flatten by "
                "columns, which gives their conjugates, and another cost. To leave no doubt, save "
                "the matrices one below another."
            )
        case remarks.SizeWeightsRescaled():
            return "The weights by size were divided by their sum."
        case remarks.EdgeWeightsIgnored():
            return "The prior counts the cut edges; their weights play no part."
        case remarks.NodesCountFromOne(graphs, N):
            return (
                f"The nodes of {' and '.join(map(quoted, graphs))} were taken to count from 1, so "
                f"that node {N} has no edge. If they count from 0, give node 0 a line of its own."
            )
        case remarks.NodeOrder(nodes):
            shown = ", ".join(quoted(node, 20) for node in nodes[:SHOWN_NODES])
            return f"The systems are, in order: {shown}{', ...' * (len(nodes) > SHOWN_NODES)}."
        case remarks.GramRounded(decimals):
            return f"To fit a certificate, the entries were rounded to {decimals} decimals."
        case remarks.GramNotPositive():
            return (
                "As written, the matrix is not shown to be positive; the proof is about one that "
                "is."
            )
        case remarks.GramRankAsWritten(rank):
            return (
                f"Exactly as written the matrix has rank {rank}, but one of those eigenvalues is "
                "no larger than its last digit allows. If the entries are rounded, then rounding "
                "decides the rank, and the optimum can jump where that changes."
            )
        case remarks.GramRankRounded(threshold, rank):
            return (
                f"{RANK}eigenvalues up to {threshold:.0e} count as 0, so the matrix has rank "
                f"{rank}. In fractions or short decimals it is read exactly."
            )
        case remarks.RanksRounded():
            return f"{RANK}{'; '.join(rank_decisions(remark))}."
        case remarks.PowersListed(copies):
            return (
                f"In {copies} copies, some states are dependent to the precision of your input. So "
                "the certificate lists those powers, and the checker does not derive them."
            )
        case remarks.FarFromGiven(distance):
            return (
                "Your states have so few digits, or so large a fault, that deciding their ranks "
                f"moved them by up to {distance:.1g}. Give more digits."
            )
        case remarks.CrossCheckDropped(error):
            return f"The numerical cross-check was skipped: {error}."
        case remarks.SolverStoppedShort(solver):
            return (
                f"{solver} stopped short, so the interval is wider than 1e-7 of the largest cost. "
                "Allow more iterations, or try another solver, to narrow it."
            )
        case remarks.WideInterval(solver_limited=True):
            return (
                "The interval is wider than 1e-7: the solver stopped short; allow more "
                "iterations, or try another."
            )
        case remarks.WideInterval():
            return "The interval is wider than 1e-7, as it can be for nearly dependent states."
        case remarks.ListedNearby(tolerance):
            return (
                "The certificate lists an exact measurement next to yours, whose first guess takes "
                "what the elements leave of 1. On each state, its probabilities and yours differ "
                f"by at most {approximate(tolerance, 2)} in all, and the bounds allow for that."
            )
        case remarks.CutToSpan():
            return "Your elements were cut down to the span of the states, where they sum to 1."
        case remarks.HolevoSkipped():
            return "The Holevo conditions were not evaluated: at this size that takes too long."
        case remarks.CyclicKets():
            return (
                "A cyclic shift of the kets leaves their overlaps as they are, which makes it "
                "optimal."
            )
        case remarks.LabelsUnchecked(proved):
            return f"Names are only the file's labels. The checker read: {'; '.join(proved)}."
        case remarks.OnlySpanKnown():
            return (
                "The certificate holds the states in a basis of their span, so povm() and gamma() "
                "act on that."
            )
        case remarks.OnlyGramKnown():
            return (
                "The certificate holds only the Gram matrix of the states' vectors. So povm() and "
                "gamma() act on their span, with the columns of its square root as the vectors."
            )
    raise TypeError(f"no sentence for {remark!r}")


def rank_decisions(rounded: remarks.RanksRounded) -> Iterator[str]:
    if rounded.eigenvalue is not None:
        ranks = " to ".join(map(str, dict.fromkeys(rounded.ranks)))
        yield (
            f"eigenvalues up to {rounded.eigenvalue:.0e} count as 0, so the states have rank "
            f"{ranks}"
        )
    if rounded.singular_value is not None:
        yield (
            f"singular values up to {rounded.singular_value:.0e} count as 0, and the states' "
            f"{rounded.vectors} vectors span {counted(rounded.span, 'dimension')}"
        )
