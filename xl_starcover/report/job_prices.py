"""What stands in for a proof by potentials, after a search for a roster or where places have costs."""

import math

from ..answer import Answer

NO_PROOF = "A roster from a search, or with costs on places, has no neutral matrix."


def is_searched_in_time(answer: Answer) -> bool:
    return answer.cover.request.is_roster and answer.cover.scope.searched


def has_job_prices(answer: Answer) -> bool:
    """Whether they are all the potentials that the answer has."""
    return is_searched_in_time(answer) or answer.cover.request.has_place_costs


def job_prices(answer: Answer) -> list[float | None]:
    """Each job's price, to the hundredth. A job of the past has none."""
    prices, is_past = answer.cover.job_prices, answer.cover.request.past_rows.tolist()
    assert prices is not None
    return [None if past else round(price, 2) + 0.0 for price, past in zip(prices.tolist(), is_past, strict=True)]


def bound_of(answer: Answer) -> float | None:
    """Rounded to the hundredth, on the side where it is still a bound."""
    if (bound := answer.cover.bound) is None or not abs(bound) < 1e13:
        return bound
    return (math.ceil if answer.cover.maximize else math.floor)(round(100 * bound, 6)) / 100
