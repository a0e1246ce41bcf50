"""What a formula's stored sheets have to do with its present answer, whichever release wrote them.

An answer can differ from the stored one though nobody changed a cell: release 0.1 broke ties in another way, readings
have been corrected, and a search that the clock ends may end elsewhere. People may be working to the stored roster, so
it is replaced only when the table or its options have surely changed.
"""

import math
from collections.abc import Iterable

from ...answer import Answer
from ...report.sheets.context import PEOPLE, READING
from ...report.sheets.reading import has_reading
from ...solver import StarCoverError
from ...table import Table
from ...table.cells.kinds import TEXT, kind_of
from ..reading.request import ExcelRequest, as_first_released
from .marks import Mark, answer_digest, digest_without_reading, first_digest

_SAME_TIES_AS_0_2 = 10_000  # cells
_MOST_TIES_TRIED = 100

# Older marks do not say what they were solved from, and opening a workbook must not write to it. So where a stored
# answer is found to be right, as it is on opening, the digest of that request is kept here under the answer's.
_requests_seen: dict[str, str] = {}


class StoredAnswer:
    """Compares the marks on a formula's sheets with its present request and answer."""

    def __init__(self, marks: Iterable[Mark], request: ExcelRequest, answer: Answer) -> None:
        self._marks = [mark for mark in marks if mark.digest]  # the others' sheets hold only a note
        self._digests = {mark.digest for mark in self._marks}
        self._roles = {mark.role for mark in self._marks}
        self._request, self._answer = request, answer
        # Each goes through the whole table, so they are worked out once.
        self.present_digest, self.present_request_digest = answer_digest(answer), request.digest

    @property
    def exists(self) -> bool:
        return bool(self._marks)

    def confirm(self) -> bool:
        """Whether the sheets show the present answer. If so, that is remembered."""
        is_current = (
            self.present_digest in self._digests
            or (READING not in self._roles and digest_without_reading(self._answer) in self._digests)
            # Release 0.1 did not show an open question, so with one its sheets are not enough.
            or (self._is_from_0_1 and not self._answer.table.questions and self._shows([self._answer.cover.pairs]))
        )
        if is_current:
            _requests_seen.update(dict.fromkeys(self._digests, self.present_request_digest))
        return is_current

    def may_be_replaced(self) -> bool:
        """For sheets that do not show the present answer: whether that is surely because the user changed something."""
        if not self.exists:
            return True
        mark = self._marks[0]
        if solved_from := _requests_seen.get(mark.digest) or mark.request_digest:
            return solved_from != self.present_request_digest
        return _is_read_alike_by_every_release(self._answer.table) and not self._may_show_a_tie()

    def _may_show_a_tie(self) -> bool:
        """Whether the stored roster may be another of the best ones for this very table."""
        if not self._is_from_0_1 and math.prod(self._answer.table.shape) <= _SAME_TIES_AS_0_2:
            return False
        try:
            ties = [*self._answer.cover.optimal_covers(_MOST_TIES_TRIED)]
        except StarCoverError:  # under some rules they cannot be listed
            return True
        if self._is_from_0_1:
            return len(ties) == _MOST_TIES_TRIED or self._shows(ties)
        return len(ties) > 1

    @property
    def _is_from_0_1(self) -> bool:
        """That release wrote no People sheet."""
        return self.exists and PEOPLE not in self._roles

    def _shows(self, rosters: Iterable[list[tuple[int, int]]]) -> bool:
        """Whether release 0.1 stored one of these rosters, for this table and these options."""
        answer = as_first_released(self._request, self._answer)
        return any(first_digest(answer, pairs) in self._digests for pairs in rosters)


def _is_read_alike_by_every_release(table: Table) -> bool:
    """It is only wages, with names on both edges or on neither, and the reader had nothing else to decide."""
    has_names = all(kind_of(label) == TEXT for label in [*table.row_labels, *table.column_labels])
    decided = {setting for setting, _ in table.reasons} - {"labels=both" if has_names else "labels=none"}
    return not (decided or has_reading(table) or table.questions or table.duties)
