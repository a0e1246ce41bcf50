"""Who sent a form twice. The later answer counts, but two people with one name stay two."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from .. import cutoffs
from ..cells.kinds import NUMBER, key_of
from ..cells.stamps import moments
from ..headings import has_digits
from .columns import holds_emails, holds_stamps
from .grid import Grid


@dataclass(frozen=True, eq=False)
class Submissions:
    """The lines of a form, by position."""

    names: list[str]
    name_cells: Grid
    particulars: list[Grid]  # a column for each other thing that the form says about its senders

    def counting(self, repeats: str | None) -> list[int]:
        """The lines that count under this value of the option repeats."""
        groups: list[list[int]] = []
        if repeats == "latest":
            groups = [group for identity in self._identities for group in _alike(identity)]
        elif repeats is None or self._stamps:
            groups = [group for identity in self._identities for group in _alike(self._with_names(identity))]
        replaced = {line for group in groups for line in self.in_order_of_sending(group)[:-1]}
        replaced.update(self._replaced_by_name() if repeats == "latest" else ())
        return [line for line in range(len(self.names)) if line not in replaced]

    def first_in_doubt(self) -> tuple[int, int] | None:
        """The first two lines that share only a name, or only an address or a number."""
        pairs = []
        for group in (group for identity in self._identities for group in _alike(identity)):
            pairs += [(group[0], line) for line in group if self._all_names[line] != self._all_names[group[0]]][:1]
        for group in _alike(self._keys):
            first_with: dict[frozenset[int], int] = {}
            for line in group:
                given = self._identities_given(line)
                pairs += [(first, line) for others, first in first_with.items() if given.isdisjoint(others)]
                first_with.setdefault(given, line)
        return min(pairs, default=None)

    def in_order_of_sending(self, lines: Iterable[int]) -> list[int]:
        return sorted(lines, key=lambda line: (self._moments[line] if self._moments else 0, line))

    def _replaced_by_name(self) -> Iterator[int]:
        """The lines whose name comes again, with no address or number to tell the two apart."""
        for group in _alike(self._keys):
            later: set[frozenset[int]] = set()
            for line in self.in_order_of_sending(group)[::-1]:
                given = self._identities_given(line)
                if any(map(given.isdisjoint, later)):
                    yield line
                later.add(given)

    def _identities_given(self, line: int) -> frozenset[int]:
        return frozenset(place for place, identity in enumerate(self._identities) if identity[line])

    def _with_names(self, identity: list[str]) -> list[Hashable]:
        return [key and (key, names) for key, names in zip(identity, self._all_names, strict=True)]

    @cached_property
    def _keys(self) -> list[str]:
        return [key_of(name) for name in self.names]

    @cached_property
    def _identities(self) -> list[list[str]]:
        return [keys_in(line) for line in self.particulars if _tells_people_apart(line)]

    @cached_property
    def _all_names(self) -> list[tuple[str, ...]]:
        """The names, with any other column of them, such as the child's where the form is in a parent's name."""
        return list(zip(self._keys, *filter(_are_names, map(keys_in, self.particulars)), strict=True))

    @cached_property
    def _stamps(self) -> Grid | None:
        return next(filter(holds_stamps, self.particulars[::-1]), None)

    @cached_property
    def _moments(self) -> list[float] | None:
        return moments(list(self._stamps.cells[:, 0])) if self._stamps else None


def keys_in(line: Grid) -> list[str]:
    return [key_of(cell) for cell in line.cells[:, 0]]


def _alike(keys: Iterable[Hashable]) -> list[list[int]]:
    """The sets of two or more lines with one key that is not empty."""
    groups = defaultdict(list)
    for line, key in enumerate(keys):
        groups[key].append(line)
    return [group for key, group in groups.items() if key and len(group) > 1]


def _tells_people_apart(line: Grid) -> bool:
    """An e-mail address, or a person's own number. A form's count of its submissions is neither."""
    if holds_emails(line) or holds_stamps(line):
        return holds_emails(line)
    keys = [key for key in keys_in(line) if key]
    if not keys or len(set(keys)) < cutoffs.DIFFERENT_NAMES * len(keys):
        return False
    if (line.kinds == NUMBER).all() and all(key.isdecimal() for key in keys):
        return min(map(int, keys)) > cutoffs.ID_PER_LINE * len(keys)
    return all(" " not in key and has_digits(key) for key in keys)


def _are_names(keys: list[str]) -> bool:
    are_words = all(0 < len(key) < cutoffs.LETTERS_OF_A_NAME and not has_digits(key) and "@" not in key for key in keys)
    return are_words and len(set(keys)) > cutoffs.DIFFERENT_NAMES * len(keys)
