"""A problem of two clusters."""

from dataclasses import dataclass, field

from ...analytic.published import published_rule
from ...readers.account import Account
from ..cost_recipes import PAPER_COSTS
from ..costs import Cost
from ..priors import Prior


@dataclass(frozen=True, eq=False)
class Problem:
    N: int
    d: int
    cost: Cost
    prior: Prior
    notes: tuple[str, ...] = ()
    account: Account = field(default_factory=Account)

    @property
    def covariant(self) -> bool:
        return self.cost.covariant and self.prior.covariant

    @property
    def named_cost(self) -> str | None:
        """The name under which the checker computes the cost itself, if it does."""
        return self.cost.builtin if self.cost.builtin in PAPER_COSTS else None

    @property
    def published_rule(self) -> list[list[int]] | None:
        return published_rule(self.named_cost, self.N, self.d) if self.prior.uniform else None
