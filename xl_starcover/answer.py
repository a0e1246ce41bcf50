"""Solves a table: the step that every door takes between reading and writing."""

from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar

from numpy.typing import NDArray

from .arrays import Floats, Ints
from .options import Options
from .solver import Cover, LabelledWages, Pairs, StarCoverError, read_request, solve
from .solver.restoring import restored
from .solver.search import Gap
from .table.questions import OpenQuestion
from .table.table import Table
from .text import Label, digest_of

Thing = TypeVar("Thing")
Potentials: TypeAlias = tuple[str, list[Label], Floats]  # V or U, and each line's label and value


@dataclass(frozen=True, eq=False)
class Answer:
    table: Table
    options: Options
    cover: Cover

    def turned(self, for_rows: Thing, for_columns: Thing) -> tuple[Thing, Thing]:
        """What belongs to the solver's rows and columns, as (down the side, across the top)."""
        return (for_columns, for_rows) if self.table.transposed else (for_rows, for_columns)

    def upright(self, cells: NDArray[Any]) -> NDArray[Any]:
        return cells.T if self.table.transposed else cells

    @property
    def roster_digest(self) -> str:
        return roster_digest(self.table, self.cover.chosen, self.cover.amounts)

    @property
    def potentials(self) -> tuple[Potentials, Potentials]:
        """The potentials down the side, and then those across the top."""
        return self.turned(
            ("V", self.table.row_labels, self.cover.row_potentials),
            ("U", self.table.column_labels, self.cover.column_potentials),
        )


def solve_table(table: Table) -> Answer:
    """The best roster for a table. Raises OpenQuestion if it uses a wage that may only stand for "cannot"."""
    return _checked(table, solve(**_arguments(table)))


def restore_table(table: Table, pairs: Pairs, gap: Gap | None) -> Answer | None:
    """The answer with a roster that was found earlier, with no search. None if the table no longer bears it out."""
    cover = restored(read_request(_arguments(table)), pairs, gap)
    return None if cover is None else _checked(table, cover)


def may_need_a_search(table: Table) -> bool:
    return bool(read_request(_arguments(table)).searched)


def roster_digest(table: Table, pairs: Pairs, amounts: Ints) -> str:
    """A digest of the pairs by their labels, in any order."""
    lines = zip(pairs.rows.tolist(), pairs.columns.tolist(), amounts.tolist(), strict=True)
    return digest_of(sorted((str(table.row_labels[r]), str(table.column_labels[c]), amount) for r, c, amount in lines))


def _arguments(table: Table) -> dict[str, Any]:
    """The arguments of `solve`."""
    options = table.options
    return {
        "wages": LabelledWages(table.wages, table.row_labels, table.column_labels),
        "h": None,
        "maximize": bool(options.maximize),
        "method": options.method,
        "order": options.order,
        "full_crews": options.full_crews,
        "objective": options.objective,
        "time_limit": options.time_limit,
        "even": options.even,
        "unranked": "last" if options.unranked == "last" else None,
        **table.rules,
    }


def _checked(table: Table, cover: Cover) -> Answer:
    """The answer, unless its roster uses a pair that the table may rule out."""
    paid = set(cover.wages_at(cover.chosen.rows, cover.chosen.columns).tolist() if table.stand_ins else ())
    for number, question in table.stand_ins.items():
        if number in paid:
            raise OpenQuestion(question, table.range)
    for row, column in cover.chosen.where(cover.unranked).to_list() if table.bars else ():
        if why := table.why_barred(row, column):
            raise StarCoverError(
                f"unranked=last would give {table.row_labels[row]} to {table.column_labels[column]}, who {why}. "
                "Set unranked=never, or leave that job or person out."
            )
    return Answer(table, table.options.with_settings(table.taken), cover)
