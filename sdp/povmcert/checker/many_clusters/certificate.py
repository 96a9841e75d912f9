"""The keys of a certificate about many clusters, and its claim: section 7 of the specification."""

from ..pretty_good import PRETTY_GOOD
from ..reading import (
    Certificate,
    Detail,
    Interval,
    Mapper,
    bounds_in_words,
    expect,
    fields,
    items,
    read_bounds,
    require_bounds,
    require_same,
)
from .costs import read_cost
from .dense import check_dense
from .error_cost import error_findings
from .levels import level_findings, read_levels
from .pretty_good import MAX_SHAPES, check_pretty_good
from .problem import PRIORS, Finding, Problem, read_problem, total
from .shapes import Shape

CLAIM = ("optimum", "excess", "shapes", "povm_by_irrep", "povm_optimal")
PROOF = {"irreps": ("method", "levels"), "dense": ("method", "levels", "dual", "primal")}
VERDICTS = {
    True: "a measurement of the paper's form is optimal",
    False: "no measurement of the paper's form is optimal",
    None: "nothing is claimed on whether a measurement of the paper's form is optimal",
}


def check(certificate: Certificate, mapper: Mapper) -> list[str]:
    version, section, claim, proof = certificate
    has_candidate = version >= 3 and isinstance(section, dict) and "candidate" in section
    extra = ["candidate"] if has_candidate else []
    method = proof.get("method") if isinstance(proof, dict) else None
    expect(method in ("irreps", "dense"), "proof.method must be irreps or dense")
    fields(proof, "proof", *PROOF[str(method)])
    fields(claim, "claim", *CLAIM, *extra)
    read_bounds(claim["optimum"], "claim.optimum")
    read_bounds(claim["excess"], "claim.excess")
    problem = read_problem(section, *extra)
    if extra:
        expect(section["candidate"] == PRETTY_GOOD, "problem.candidate must be pretty-good")
        expect(len(problem.prior) <= MAX_SHAPES, f"a candidate needs at most {MAX_SHAPES} shapes")
    N, d, K = problem.N, problem.d, problem.K
    expect(method != "dense" or (N <= 6 and d**N <= 256), "dense needs N <= 6 and d^N <= 256")
    if section["cost"] == "error":
        expect(proof["levels"] is None, "proof.levels must be null for the error cost")
        findings, offset, words = error_findings(problem), 1, "error (computed from its name)"
    else:
        expect(N <= (10 if K <= 3 else 8), "this cost needs N <= 8, or N <= 10 with 3 clusters")
        levels = read_levels(proof["levels"], len(problem.irreps))
        cost = read_cost(section["cost"], N, d, K)
        findings, offset, words = level_findings(problem, cost, levels, mapper), 0, cost.words
    if method == "dense":
        check_dense(problem, read_cost(section["cost"], N, d, K), certificate, mapper)
    else:
        lower, upper = total(problem, [finding.level for finding in findings], offset)
        require_bounds(claim["optimum"], (lower, upper), upper - lower, "claim.optimum")
    check_verdicts(problem, findings, certificate)
    lines = [
        f"N = {N} systems of dimension d = {d}, in at most {K} clusters",
        f"cost: {words}",
        f"prior: {PRIORS[section['prior']]}",
        bounds_in_words(claim["optimum"], "optimum"),
        Detail(bounds_in_words(claim["excess"], "excess")),
        "the paper's form (Sentis et al.): find the irrep, then project on the states' supports",
        Detail("the excess is what the best measurement of that form costs beyond the optimum"),
        VERDICTS[claim["povm_optimal"]],
        Detail(
            "an optimal measurement finds the irrep lambda, then guesses clusters of these sizes:"
        ),
        *map(Detail, map(finding_in_words, problem.irreps, findings)),
    ]
    if extra:
        lines += check_pretty_good(problem, findings, offset, claim["candidate"])
    return lines


def verdict(excess: Interval) -> bool | None:
    return False if excess[0] > 0 else True if excess[1] == 0 else None


def check_verdicts(problem: Problem, findings: list[Finding], certificate: Certificate) -> None:
    claim, excesses = certificate.claim, [finding.excess for finding in findings]
    lower, upper = total(problem, excesses)
    require_bounds(claim["excess"], (lower, upper), upper - lower, "claim.excess")
    require_same(claim["povm_optimal"], verdict((lower, upper)), "claim.povm_optimal")
    require_same(claim["povm_by_irrep"], list(map(verdict, excesses)), "claim.povm_by_irrep")
    listed = items(claim["shapes"], "claim.shapes", len(findings))
    for item, irrep, finding in zip(listed, problem.irreps, findings, strict=True):
        claimed = fields(item, "an item of claim.shapes", "lambda", "guesses")
        require_same(claimed, [irrep, finding.guesses], "an item of claim.shapes")


def finding_in_words(irrep: Shape, finding: Finding) -> str:
    def sizes(shape: Shape) -> str:
        return f"({','.join(map(str, shape))})"

    best = "left open" if finding.guesses is None else " or ".join(map(sizes, finding.guesses))
    remark = ", and the paper's form is not optimal here" if finding.excess[0] > 0 else ""
    return f"  lambda = {sizes(irrep)}: {best}{remark}"
