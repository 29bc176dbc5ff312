"""What floating point may change. These settle comparisons; no result is rounded by them."""

import math

# A quotient such as 0.6 may come out a hair above or below the edge that it stands on.
EDGE_DECIMALS = 10
# So may a sum of amounts: a bank exactly at its requirement meets it.
AMOUNT_DECIMALS = 6


def same_figure(one: float, other: float) -> bool:
    """Within what adding the same amounts in another order may change: a part in a billion, or NT$0.001."""
    return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-6)
