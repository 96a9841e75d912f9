"""The problem of two clusters.

Each of N systems of dimension d is in one of two unknown pure states, both drawn from the Haar
measure. Averaged over those, a clustering y leaves the state rho_y: the projector on Sym(its ones)
x Sym(its zeros), divided by its rank. A measurement guesses a clustering x, and pays f(x, y).
"""

from dataclasses import dataclass

from ...analytic.published import published_rule
from ...certificates.candidate import ListedMeasurement, PrettyGood, Rule
from ...formulas.vocabulary import PAPER_COSTS
from ..costs import Cost
from ..priors import Prior
from .cost_table import CovariantCost


@dataclass(frozen=True, eq=False)
class TwoClusters:
    N: int
    d: int
    cost: Cost
    prior: Prior
    candidate: Rule | PrettyGood | ListedMeasurement | None = None

    @property
    def covariant(self) -> bool:
        """Whether cost and prior treat all systems alike."""
        return self.cost.covariant and self.prior.covariant

    @property
    def covariant_cost(self) -> CovariantCost:
        """Of a problem that is known to be covariant."""
        assert isinstance(self.cost, CovariantCost)
        return self.cost

    @property
    def is_by_distance(self) -> bool:
        """Whether N^3 thetas do for the N^4 sectors."""
        return self.covariant and self.covariant_cost.by_distance is not None

    @property
    def named_cost(self) -> str | None:
        """The name under which the checker computes the cost itself, if it does."""
        return self.cost.builtin if self.cost.builtin in PAPER_COSTS else None

    @property
    def cost_is_listed(self) -> bool:
        """Whether the certificate holds its values, because the checker cannot compute them."""
        is_formula = isinstance(self.cost, CovariantCost) and self.cost.formula is not None
        return not (self.named_cost or is_formula)

    @property
    def published_rule(self) -> list[list[int]] | None:
        return published_rule(self.named_cost, self.N, self.d) if self.prior.uniform else None
