"""Who sent a form twice. The later answer counts, but two people with one name stay two."""

from collections import defaultdict
from itertools import combinations

from ...text import listed
from ..cells.kinds import NUMBER, key_of
from ..cells.stamps import is_email, is_stamp, moments
from ..draft import Margin
from ..headings import hint_of
from ..questions import Choice
from ..reading import Reading
from .grid import Grid

_SAMPLE = 30


def holds_stamps(line: Grid) -> bool:
    cells = [cell for cell in line.cells[:_SAMPLE, 0] if cell is not None]
    return 2 * sum(map(is_stamp, cells)) > len(cells) > 0


def holds_emails(line: Grid) -> bool:
    cells = [cell for cell in line.cells[:_SAMPLE, 0] if cell is not None]
    return 2 * sum(map(is_email, cells)) > len(cells) > 0


def counting_lines(names: list[str], line: Grid, particulars: list[Margin], reading: Reading) -> list[int]:
    """The positions of the answers that count. `line` holds the cells of the `names`."""
    everyone = list(range(len(names)))
    if reading.options.repeats == "separate" and not any(holds_stamps(p.cells) for p in particulars):
        return everyone
    stamps = [margin.cells for margin in particulars if holds_stamps(margin.cells)]
    order = (moments(list(stamps[-1].cells[:, 0])) if stamps else None) or everyone
    identities = [_keys(margin.cells) for margin in particulars if _tells_people_apart(margin)]
    traits = [_keys(m.cells) for m in particulars if hint_of(m.heading) != "id" and _is_trait(m)]
    other_names = [_keys(margin.cells) for margin in particulars if _could_name(margin)]
    keys = [key_of(name) for name in names]
    alike: dict[tuple[int, str], list[int]] = defaultdict(list)
    for kind, column in enumerate([keys, *identities]):
        for position, key in enumerate(column):
            alike[kind, key] += [position] if key else []
    earlier: dict[int, int] = {}
    for pair in sorted({pair for group in alike.values() for pair in combinations(group[-_SAMPLE:], 2)}):
        first, second = sorted(pair, key=lambda position: (order[position], position))
        known = [column[first] == column[second] for column in identities if column[first] and column[second]]
        if known and not any(known):
            continue
        is_sure = bool(known) and all(column[first] == column[second] for column in (keys, *other_names))
        if not is_sure and reading.options.repeats is None:
            differ = any(column[first] != column[second] for column in traits)
            _ask(names, line, first, second, differ, reading)
        elif is_sure or reading.options.repeats == "latest":
            earlier[first] = second
    if earlier:
        dropped = listed([f"{names[first]} ({line.address(first, 0)})" for first in sorted(earlier)], 6)
        reading.assume(f"Of two submissions the later counts, so these are left out: {dropped}.")
    return [position for position in everyone if position not in earlier]


def _keys(line: Grid) -> list[str]:
    return [key_of(cell) for cell in line.cells[:, 0]]


def _tells_people_apart(margin: Margin) -> bool:
    """An e-mail address, or a person's own number. A form's count of its submissions is neither."""
    if holds_emails(margin.cells):
        return True
    keys = [key for key in _keys(margin.cells) if key]
    if not keys or holds_stamps(margin.cells) or len(set(keys)) < 0.7 * len(keys):
        return False
    if (margin.cells.kinds == NUMBER).all() and all(key.isdigit() for key in keys):
        return min(map(int, keys)) > 10 * len(keys)
    return all(" " not in key and any(map(str.isdigit, key)) for key in keys)


def _could_name(margin: Margin) -> bool:
    """Such as the child, where the form is in a parent's name."""
    keys = _keys(margin.cells)
    are_names = all(key and len(key) < 40 and not any(map(str.isdigit, key)) and "@" not in key for key in keys)
    return are_names and len(set(keys)) > 0.7 * len(keys)


def _is_trait(margin: Margin) -> bool:
    """Such as a class, which several people share and nobody changes between two submissions."""
    keys = _keys(margin.cells)
    return all(keys) and 2 * len(set(keys)) <= len(keys)


def _ask(names: list[str], line: Grid, first: int, second: int, differ: bool, reading: Reading) -> None:
    cells = f"{line.address(first, 0)}, {line.address(second, 0)}"
    if key_of(names[first]) == key_of(names[second]):
        text = f"{names[first]} has two lines. Is that one person?"
    else:
        text, differ = f"{names[first]} and {names[second]} gave one address or number. Are they one person?", True
    answers = [
        Choice.of("One person: the later answer counts", repeats="latest"),
        Choice.of("Two people", repeats="separate"),
    ]
    reading.ask(cells, text, answers[::-1] if differ else answers)
