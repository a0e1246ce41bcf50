"""`objective="worst"`: the worst chosen cell is made as good as possible before the total."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from ..arguments import OBJECTIVES, read_choice
from ..model.request import Request, Rule
from ..model.wording import TableWords, Wording


@dataclass(frozen=True, eq=False)
class WorstCell(Rule):
    name = "objective worst"
    bars = ("what_if",)
    goal_name = "worst"

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        return cls() if read_choice("objective", given.get("objective", "total"), OBJECTIVES) == "worst" else None

    def imposed_on(self, request: Request) -> Request:
        return replace(request, minimises_worst=True)

    def wording(self, request: Request, words: TableWords) -> Wording:
        return Wording(
            condition="avoids the barred cells, which are worse than the best possible worst cell",
            claim=None if words.worst_cell is None else f"improves on the worst pair ({words.worst_cell})",
            goal="worst pair",
            worse="makes the worst pair worse",
        )
