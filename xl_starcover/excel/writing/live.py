"""Carries laid-out sheets into an open workbook: the cells in blocks through xlwings, their looks through VBA."""

from datetime import date
from itertools import count

from ...answer import Answer
from ...progress import announce
from ...report import Sheet, lay_out, roles_for
from ...report.sheets.setup import setup_sheet
from ...solver import StarCoverError
from ...starters import starter
from ...table.address import Area
from ...table.grid import RESULT_TITLE
from ...table.setup.lines import SETUP
from ...text import listed
from ..reading.asking import ToWrite
from ..reading.formula import answer_for_formula, is_made_for
from ..reading.request import ExcelRequest
from ..reading.stored import stored_pairs
from ..reading.workbooks import OpenWorkbook
from ..task import Task
from .dressing import block_entry, dressing
from .job import Job
from .marks import Mark, current_marks, fingerprint, gap_text

_BLOCK_CELLS = 50_000
_ONLY_A_NOTE = "1 0 0 "  # how the looks begin of a sheet with one filled cell, no shape and no protection
_RESTLESS = (
    "Its wages changed again while its sheets were written, so they show the answer before this one. "
    "The wages are random, or depend on those sheets."
)
_KEPT = (
    "Its stored sheets may be the roster in force, so they are kept as they were. "
    "The formula now writes to a new set, from {sheet} on."
)


def write_for_button(task: Task, outcome: ToWrite) -> str:
    """Anything that there is to tell the user."""
    job, (answer, setup) = Job(task), outcome
    sheets = _fitted(job, answer, _names(job, roles_for(answer), {})) if answer else []
    if answer and answer.options.calendars:
        from ...report.calendars import save_calendars

        save_calendars(answer, job.folder_beside("calendars"))
    if setup is None:
        return _write(job, sheets, {})
    name = _names(job, [SETUP], {})[SETUP]
    message = _write(job, [*sheets, setup_sheet(setup, name)], {})
    if setup.name:
        job.do("replace", name, setup.name)
    to_do = f"Choose an entry for each amber line of {setup.name or name}, and then click Solve."
    return f"{to_do} {message}".strip() if setup.doubts and not answer else message


def write_starter(task: Task, kind: str) -> str:
    return _write(Job(task), starter(kind, date.today()), {})


def write_for_formula(task: Task, request: ExcelRequest, only_check: bool) -> str:
    """`only_check` is for a formula whose sheets have only just been written."""
    answer, job = answer_for_formula(request, task.ask), Job(task)
    current = current_marks(job.marks)
    stored = next((mark for mark in current.values() if mark.fingerprint), None)  # the others hold only a note
    is_unchanged = stored is not None and is_made_for(stored, request)
    is_shown = is_unchanged and _shows(current, answer, task)
    if stored and is_shown and stored.request_digest == request.digest:
        return ""
    if only_check:
        return _RESTLESS if stored and not is_shown else ""
    # A stored roster is replaced only where the values or the options have surely changed.
    is_kept = stored is not None and not is_shown and (is_unchanged or not stored.values_digest)
    generation = max((mark.generation for mark in current.values()), default=1)
    # The sheets refer to each other, so an edit to one keeps all of them as they are.
    if is_kept or not all(sheet == mark.sheet and _is_untouched(job, mark) for sheet, mark in current.items()):
        if is_shown:  # only a format or an address is new, which is not worth another set
            return ""
        current, generation = {}, generation + 1
    roles = roles_for(answer)
    names = _names(job, roles, {mark.role: mark.sheet for mark in current.values()})
    marks = {name: Mark(generation, role, name) for role, name in names.items()}
    sheets = _fitted(job, answer, names)
    note = f"{RESULT_TITLE}the present answer has no such sheet."
    unneeded = [Sheet(name, [[note]]) for role, name in names.items() if role not in roles]
    message = _write(job, [*sheets, *unneeded], marks)
    solved = request.digest, request.values_digest, gap_text(answer.cover)
    roster_digest = answer.roster_digest
    for role, sheet in zip(roles, sheets, strict=True):
        extent = str(sheet.extent)
        written = extent, _fingerprint(job, sheet.name, extent)
        marks[sheet.name] = Mark(generation, role, sheet.name, roster_digest, *written, *solved)
    for name, mark in marks.items():
        job.do("mark", name, str(mark))
    return f"{_KEPT.format(sheet=sheets[0].name)} {message}".strip() if is_kept else message


def _shows(marks: dict[str, Mark], answer: Answer, task: Task) -> bool:
    """Whether these sheets were written for the answer's pairs. Only the sheets can tell that of format 1."""
    if digests := {mark.roster_digest for mark in marks.values()} - {""}:
        return digests == {answer.roster_digest}
    pairs = stored_pairs(marks, answer.table, OpenWorkbook(task.ask))
    return pairs is not None and pairs.to_list() == answer.cover.pairs


def _names(job: Job, roles: list[str], owned: dict[str, str]) -> dict[str, str]:
    """The sheets that are ours already, and for the other roles the first number that leaves all of them free."""
    taken = {name.casefold() for name in job.sheet_names}
    own_number = max((int(name.rpartition(" ")[2]) for name in owned.values() if name[-1].isdigit()), default=1)
    candidates = (
        {role: role if number == 1 else f"{role} {number}" for role in roles if role not in owned}
        for number in count(own_number)
    )
    return owned | next(names for names in candidates if taken.isdisjoint(map(str.casefold, names.values())))


def _fitted(job: Job, answer: Answer, names: dict[str, str]) -> list[Sheet]:
    sheets = lay_out(answer, names)
    if max(sheet.width for sheet in sheets) > job.column_limit:
        raise StarCoverError("The result is wider than this old kind of workbook. Save it as .xlsx and open it again.")
    return sheets


def _write(job: Job, sheets: list[Sheet], marks: dict[str, Mark]) -> str:
    # All of them first, since Excel asks for a file when a formula names a sheet that is not there.
    for sheet in sheets:
        job.do("open", sheet.name, str(marks.get(sheet.name, "")))
    refused: list[str] = []
    for sheet in sheets:
        width = sheet.width
        height = max(1, _BLOCK_CELLS // width)
        for start in range(0, len(sheet.rows), height):
            announce(f"Writing {sheet.name}: row {start + 1:,}")
            rows = [[*map(block_entry, row), *[""] * (width - len(row))] for row in sheet.rows[start : start + height]]
            job.enter(sheet.name, str(Area(start + 1, 1, start + len(rows), width)), rows)
        for script in dressing(sheet):
            announce(f"Formatting {sheet.name}")
            refused += filter(None, job.do("dress", sheet.name, script).split(","))
    return f"The result is complete, but Excel refused its {listed([*dict.fromkeys(refused)])}." if refused else ""


def _fingerprint(job: Job, sheet: str, extent: str) -> str:
    return fingerprint(job.formulas(sheet, extent), job.do("looks", sheet, extent))


def _is_untouched(job: Job, mark: Mark) -> bool:
    if mark.fingerprint:
        return mark.fingerprint == _fingerprint(job, mark.sheet, mark.extent)
    holds_our_note = str(job.formulas(mark.sheet, "A1")).startswith(RESULT_TITLE)
    return holds_our_note and job.do("looks", mark.sheet, "A1").startswith(_ONLY_A_NOTE)
