"""The auction's inner loops.

Each seller keeps a heap of the bids on its places. Bidders who must stay idle buy from the outside, and places that
must stay empty are those left at the floor price.
"""

from ...arrays import Ints
from ..kernels import Kernel, helper
from ..kernels.scans import fetch, next_at_most, two_least
from .market import FORBIDDEN, HELD, LISTED_SPAN, SPAN, Offers, Sale

PRICE_LIMIT = 1 << 29
SHORTLIST = 7  # offers a bidder, beside one for each place that it wants
_FRONT, WAITING, FLOOR = range(3)  # in `state`: the queue's front and length, and the floor price
FAILED, UNFINISHED, FINISHED = range(3)
_NO_OFFER = (2**31 - 1) << 32
_AHEAD = 6  # bids before its turn that a bidder's list is fetched


@Kernel
def line_up(offers: Offers, width: int, outside: int, lacking: Ints, bidders: int, queue: Ints, state: Ints) -> int:
    """Queue each bidder's offer to the outside, once for each place that it lacks."""
    waiting = 0
    for bidder in range(bidders):
        for _ in range(lacking[bidder]):
            queue[waiting] = bidder * width + outside if width else offers.first[bidder + 1] - 1
            waiting += 1
    state[_FRONT], state[WAITING] = 0, waiting
    return 0


@Kernel
def clear(offers: Offers, sale: Sale, outside: int) -> int:
    """Empty every place, and bring the lowest price back to 0. Returns what that was."""
    prices, first, _, filled, heaps = sale
    lowest = PRICE_LIMIT
    for seller in range(outside + 1):
        for place in range(first[seller], first[seller] + filled[seller]):
            offers.ticks[heaps[place] & 0xFFFFFFFF] &= HELD - 1
        filled[seller] = 0
        lowest = min(lowest, prices[seller])
    for seller in range(outside + 1):
        prices[seller] -= lowest if first[seller] < first[seller + 1] else 0
    return lowest


@Kernel
def bid(
    offers: Offers,
    sale: Sale,
    queue: Ints,
    state: Ints,
    width: int,
    outside: int,
    demand: int,
    has_floor: bool,
    step: int,
    left: int,
    budget: int,
) -> int:
    """Make up to `budget` bids, until only `left` are waiting. FAILED means that a bidder has nowhere left to go."""
    ticks = offers.ticks
    prices, first, least, filled, heaps = sale
    front, waiting, floor = state[_FRONT], state[WAITING], state[FLOOR]
    outcome, longest_lead = UNFINISHED, SPAN if width else LISTED_SPAN
    for _ in range(budget):
        if waiting <= left:
            state[_FRONT], state[WAITING] = front, waiting
            if not (has_floor and _raise_floor(sale, queue, state, outside, demand, step, left)):
                for place in range(front, front + waiting):
                    ticks[queue[place % demand]] &= HELD - 1
                outcome = FINISHED
                break
            waiting, floor = state[WAITING], state[FLOOR]
            continue
        lost = queue[front]
        ticks[lost] &= HELD - 1
        front = front + 1 if front + 1 < demand else 0
        if width:
            bidder, upcoming = lost // width, (queue[front] if waiting > 1 else lost) // width
            best, second, seller = two_least(ticks, bidder * width, prices, width, upcoming * width)
            offer = bidder * width + seller
        else:
            if waiting > _AHEAD:
                upcoming = queue[front + _AHEAD - 1 - (demand if front + _AHEAD > demand else 0)]
                fetch(offers.bidder, upcoming)
                for place in (upcoming - 7, upcoming + 7):
                    fetch(ticks, place)
                    fetch(offers.seller, place)
            # A value and its place share one number, so that the loop needs no branch.
            bidder, best, second = offers.bidder[lost], _NO_OFFER, _NO_OFFER
            for place in range(offers.first[bidder], offers.first[bidder + 1]):
                value = (ticks[place] + prices[offers.seller[place]]) << 32 | place
                best, second = min(best, value), min(second, max(best, value))
            best, second, offer = best >> 32, second >> 32, best & 0xFFFFFFFF
            seller = offers.seller[offer]
        price = prices[seller] + min(second - best, longest_lead) + step
        if best >= FORBIDDEN or price >= PRICE_LIMIT:
            return FAILED
        if seller != outside:
            ticks[offer] += HELD
        start, size = first[seller], first[seller + 1] - first[seller]
        # Below the floor a seller fills only its minimum places.
        on_sale = size if prices[seller] >= floor else least[seller]
        if filled[seller] < on_sale:
            _rise(heaps, start, filled[seller], price << 32 | offer)
            filled[seller] += 1
            waiting -= 1
        else:
            back = front + waiting - 1
            queue[back - demand if back >= demand else back] = heaps[start] & 0xFFFFFFFF
            _sink(heaps, start, on_sale, price << 32 | offer)
        if filled[seller] == on_sale:
            prices[seller] = heaps[start] >> 32 if on_sale == size else min(heaps[start] >> 32, floor)
    state[_FRONT], state[WAITING] = front, waiting
    return outcome


@helper
def _raise_floor(sale: Sale, queue: Ints, state: Ints, outside: int, demand: int, step: int, left: int) -> bool:
    """Raise the floor if minimum places or places above it stand empty, and turn out the bids that it passes."""
    prices, first, least, filled, heaps = sale
    floor, next_level, unsold = state[FLOOR], PRICE_LIMIT, 0
    for seller in range(outside + 1):
        if prices[seller] > floor:
            unsold += first[seller + 1] - first[seller] - filled[seller]
            next_level = min(next_level, prices[seller])
        elif filled[seller] > least[seller]:
            next_level = min(next_level, heaps[first[seller]] >> 32)
        else:
            unsold += least[seller] - filled[seller]
    if unsold <= left:
        return False
    floor = state[FLOOR] = min(max(next_level, floor + step), PRICE_LIMIT)
    for seller in range(outside + 1):
        start = first[seller]
        while filled[seller] > least[seller] and heaps[start] >> 32 < floor:
            queue[(state[_FRONT] + state[WAITING]) % demand] = heaps[start] & 0xFFFFFFFF
            state[WAITING] += 1
            filled[seller] -= 1
            _sink(heaps, start, filled[seller], heaps[start + filled[seller]])
        if filled[seller] >= least[seller]:
            prices[seller] = max(prices[seller], min(heaps[start] >> 32, floor) if filled[seller] else floor)
    return True


@helper
def _rise(heaps: Ints, start: int, hole: int, entry: int) -> None:
    while hole > 0 and heaps[start + ((hole - 1) >> 1)] > entry:
        heaps[start + hole] = heaps[start + ((hole - 1) >> 1)]
        hole = (hole - 1) >> 1
    heaps[start + hole] = entry


@helper
def _sink(heaps: Ints, start: int, size: int, entry: int) -> None:
    hole, child = 0, 1
    while child < size:
        child += heaps[start + min(child + 1, size - 1)] < heaps[start + child]
        if heaps[start + child] >= entry:
            break
        heaps[start + hole] = heaps[start + child]
        hole, child = child, 2 * child + 1
    heaps[start + hole] = entry


@Kernel
def shortlist(
    offers: Offers,
    sale: Sale,
    width: int,
    count: int,
    outside: int,
    margin: int,
    wanted: Ints,
    limits: Ints,
    bidders: Ints,
    sellers: Ints,
) -> int:
    """The offers that hold a place, then some of those within `margin` of the worst that their bidder holds."""
    ticks, prices = offers.ticks, sale.prices
    found = 0
    for seller in range(outside + 1):
        for place in range(sale.first[seller], sale.first[seller] + sale.filled[seller]):
            offer = sale.heaps[place] & 0xFFFFFFFF
            bidder = offer // width if width else offers.bidder[offer]
            limits[bidder] = max(limits[bidder], (ticks[offer] & (HELD - 1)) + prices[seller] + margin)
            bidders[found], sellers[found] = bidder, seller
            found += 1
    for bidder in range(count):
        limit, stop = min(limits[bidder], FORBIDDEN - 1), found + wanted[bidder] + SHORTLIST
        if width:
            # Each bidder starts elsewhere, so that ties do not all list the same sellers.
            turn = bidder * 40_503 % outside
            for lap in range(2):
                seller, end = (turn, outside) if lap == 0 else (0, turn)
                while found < stop:
                    seller = next_at_most(ticks, bidder * width, prices, seller, end, limit)
                    if seller == end:
                        break
                    bidders[found], sellers[found] = bidder, seller
                    found += 1
                    seller += 1
        else:
            for offer in range(offers.first[bidder], offers.first[bidder + 1] - 1):
                if found < stop:
                    bidders[found], sellers[found] = bidder, offers.seller[offer]
                    found += ticks[offer] + prices[offers.seller[offer]] <= limit
    return found
