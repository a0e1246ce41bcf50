"""A small assignment problem in plain Python, by shortest augmenting paths on its allowed pairs.

The method is that of Jonker and Volgenant (1987), as in `engines`. Those are quick only once Numba has compiled them,
and a roster's thousands of small deals must take about the same time on the first run as on any other.
"""

import math
from heapq import heappop, heappush

import numpy as np

from ...arrays import Floats, Ints

NOBODY = -1


def cheapest_deal(costs: Floats) -> tuple[Ints, int]:
    """For each row its column or NOBODY, which costs 0, at the least total. Also the pairs that were looked at."""
    height, width = costs.shape
    order = np.argsort(costs, axis=1)
    rising = np.take_along_axis(costs, order, axis=1)
    counts = (rising < 0).sum(axis=1).tolist()
    # Each row's offers, cheapest first. The last is a column of its own, which stands for nobody.
    offers = [
        [*zip(own[:count], columns[:count], strict=True), (0.0, width + row)]
        for row, (own, columns, count) in enumerate(zip(rising.tolist(), order.tolist(), counts, strict=True))
    ]
    prices, holders = [0.0] * (width + height), [NOBODY] * (width + height)
    taken, paid = [NOBODY] * height, [0.0] * height
    looked_at = sum(_add_row(row, offers, prices, holders, taken, paid) for row in range(height))
    dealt = np.array(taken, dtype=np.int64)
    return np.where(dealt < width, dealt, NOBODY), looked_at


def _add_row(
    new: int,
    offers: list[list[tuple[float, int]]],
    prices: list[float],
    holders: list[int],
    taken: list[int],
    paid: list[float],
) -> int:
    """Give the row a column along the shortest path to a free one, and raise the prices on the way."""
    distances, reached_by = [math.inf] * len(prices), {}
    waiting: list[tuple[float, int]] = []
    settled, row, base, nearest_free, looked_at = [], new, 0.0, math.inf, 0
    while row != NOBODY:
        for cost, column in offers[row]:
            if (distance := base + cost) >= nearest_free:
                break  # no price is below 0, so the dearer offers cannot do better
            distance += prices[column]
            if distance < distances[column] and distance < nearest_free:
                distances[column], reached_by[column] = distance, (row, cost)
                heappush(waiting, (distance, column))
                if holders[column] == NOBODY:
                    nearest_free = distance
        looked_at += len(offers[row])
        distance, column = heappop(waiting)
        while distances[column] < distance:
            distance, column = heappop(waiting)
        distances[column] = -math.inf
        settled.append((column, distance))
        row = holders[column]
        base = distance - paid[row] - prices[column]
    for passed, its_distance in settled:
        prices[passed] += distance - its_distance
    while row != new:
        row, paid_now = reached_by[column]
        holders[column], paid[row] = row, paid_now
        taken[row], column = column, taken[row]
    return looked_at
