"""Which sheets an answer gets, and putting them together."""

from collections.abc import Mapping

from ..answer import Answer
from ..progress import announce
from ..solver import StarCoverError
from ..table.address import LAST_ROW
from ..table.grid import SheetCells
from ..table.previous.record import RECORD_CELL, record_text
from ..table.previous.results import ROSTER_SHEETS, seal_of
from .changes import is_replanned
from .clock import Clock
from .compromises import compromises, has_weights
from .empty_places import has_empty_places
from .fairness import has_scores
from .job_prices import has_job_prices
from .loads import has_loads
from .payroll import has_payroll
from .sheet import Formula, Sheet, Style
from .sheets import context as roles
from .sheets.alternatives import next_best_sheet, optimal_covers_sheet
from .sheets.assignment import assignment_sheet
from .sheets.changes import changes_sheet
from .sheets.checks import checks_sheet, has_checks
from .sheets.compromises import compromises_sheet
from .sheets.context import WIDEST_TABLE, Context, Placed, lists_pairs, shows_tables
from .sheets.empty_places import empty_places_sheet
from .sheets.fairness import fairness_sheet
from .sheets.further import Further, has_further_potentials
from .sheets.job_prices import job_prices_sheet
from .sheets.loads import loads_sheet
from .sheets.neutral import neutral_list, neutral_sheet
from .sheets.own_pages import has_own_pages, own_pages_sheet
from .sheets.payroll import payroll_sheet
from .sheets.people import people_sheet
from .sheets.potentials import PotentialCells, potentials_lists, potentials_sheet
from .sheets.reading import has_reading, reading_sheet
from .sheets.steps import steps_sheet, why_no_steps
from .sheets.summary import summary_sheet
from .sheets.timetable import has_timetable, timetable_sheet
from .sheets.what_if import what_if_sheet
from .terms import is_ranked

# The sheets that need nothing from any other.
_STANDING_ALONE = {
    roles.CHANGES: changes_sheet,
    roles.PEOPLE: people_sheet,
    roles.SUMMARY: summary_sheet,
    roles.TIMETABLE: timetable_sheet,
    roles.OWN_PAGES: own_pages_sheet,
    roles.PAYROLL: payroll_sheet,
    roles.FAIRNESS: fairness_sheet,
    roles.COMPROMISES: compromises_sheet,
    roles.LOADS: loads_sheet,
    roles.EMPTY_PLACES: empty_places_sheet,
    roles.CHECKS: checks_sheet,
    roles.WHAT_IF: what_if_sheet,
    roles.OPTIMAL_COVERS: optimal_covers_sheet,
    roles.NEXT_BEST: next_best_sheet,
    roles.READING: reading_sheet,
}


def roles_for(answer: Answer) -> list[str]:
    """The sheets that an answer gets: what is handed out, the proof, what was asked for, and how it was read."""
    has_proof = not has_job_prices(answer)
    wanted = {
        roles.CHANGES: is_replanned(answer),
        roles.ASSIGNMENT: True,
        roles.PEOPLE: True,
        roles.SUMMARY: is_ranked(answer.table),
        roles.TIMETABLE: has_timetable(answer),
        roles.OWN_PAGES: has_own_pages(answer),
        roles.PAYROLL: has_payroll(answer),
        roles.FAIRNESS: has_scores(answer),
        roles.COMPROMISES: has_weights(answer) or bool(compromises(answer)),
        roles.LOADS: has_loads(answer),
        roles.EMPTY_PLACES: has_empty_places(answer),
        roles.CHECKS: has_checks(answer),
        roles.POTENTIALS: True,
        roles.FURTHER: has_proof and has_further_potentials(answer),
        roles.NEUTRAL: has_proof and (shows_tables(answer) or lists_pairs(answer)),
        roles.STEPS: why_no_steps(answer) is None,
        roles.WHAT_IF: answer.options.what_if,
        roles.OPTIMAL_COVERS: answer.options.optimal_covers > 0,
        roles.NEXT_BEST: answer.options.next_best > 0,
        roles.READING: has_reading(answer.table),
    }
    found = [role for role, is_wanted in wanted.items() if is_wanted]
    # A workbook opens at its first sheet, and Excel leaves out blank pages only at the end of a print job.
    printed = _printed(answer, found)
    return printed + [role for role in found if role not in printed]


def _printed(answer: Answer, found: list[str]) -> list[str]:
    """The sheets that a person hands out. Whoever asks for the paper's steps hands in the working too."""
    options = answer.options
    if roles.STEPS in found and (options.steps or options.order or options.method == "normalize"):
        return found
    handouts = [roles.CHANGES, roles.TIMETABLE, roles.OWN_PAGES]
    if roles.TIMETABLE not in found or Clock.of(answer) is None:  # only a timetable in clock time has every pair
        handouts.append(roles.ASSIGNMENT)
    return [role for role in found if role in handouts]


def lay_out(answer: Answer, names: Mapping[str, str] | None = None) -> list[Sheet]:
    """A sheet for each of `roles_for(answer)`, in that order. `names` renames them where their own names are taken."""
    announce("Laying out the sheets")
    if max(answer.table.shape) > LAST_ROW:  # each job and each person gets a line
        raise _too_large(roles.ASSIGNMENT)
    wanted = roles_for(answer)
    names = names or {role: role for role in wanted}
    context = Context(answer, names, [names[role] for role in _printed(answer, wanted)])
    assignment, wages = assignment_sheet(context, [note] if (note := why_no_steps(answer)) else [])
    linked = {roles.ASSIGNMENT: assignment, **_proof(context, wages)}
    if roles.STEPS in wanted and wages and answer.cover.trace:
        linked[roles.STEPS] = steps_sheet(context, wages, answer.cover.trace)
    sheets = [linked.get(role) or _STANDING_ALONE[role](context) for role in wanted]
    _add_record(answer, dict(zip(wanted, sheets, strict=True)))
    for sheet in sheets:
        if len(sheet.rows) > LAST_ROW or sheet.width > WIDEST_TABLE + 100:
            raise _too_large(sheet.name)
        if sheet.name not in context.printed:
            sheet.keep_off_paper()
    return sheets


def _add_record(answer: Answer, sheets: dict[str, Sheet]) -> None:
    """Write on Assignment what a later re-plan needs to know, where it does not show."""
    seals = {}
    for role in sheets.keys() & ROSTER_SHEETS:
        width = 2 if role == roles.ASSIGNMENT else None  # the table of wages is no part of the seal, and may be huge
        rows = [
            [cell.value if isinstance(cell, Formula) else cell for cell in row[:width]] for row in sheets[role].rows
        ]
        seals[role] = seal_of(SheetCells.of(rows).grid())
    ends = [clock.iso_date(clock.first_day), clock.iso_date(clock.last_day)] if (clock := Clock.of(answer)) else []
    record = record_text(answer.table.range, dict(sorted(seals.items())), answer.table.taken, [*filter(None, ends)])
    sheets[roles.ASSIGNMENT].write(RECORD_CELL.top, RECORD_CELL.left, record, Style(number_format=";;;"))


def _too_large(name: str) -> StarCoverError:
    return StarCoverError(f"The sheet {name} would be larger than Excel allows. Use --json instead.")


def _proof(context: Context, wages: Placed | None) -> dict[str, Sheet]:
    if has_job_prices(context.answer):
        return {roles.POTENTIALS: job_prices_sheet(context)}
    cells = PotentialCells(context)
    further = Further(context, cells.v, cells.u)
    if wages is not None:
        potentials, neutral = potentials_sheet(context, wages, further), neutral_sheet(context, wages, cells, further)
        return {roles.POTENTIALS: potentials, roles.FURTHER: further.sheet, roles.NEUTRAL: neutral}
    sheets = {roles.POTENTIALS: potentials_lists(context), roles.FURTHER: further.sheet}
    return sheets | ({roles.NEUTRAL: neutral_list(context, cells, further)} if lists_pairs(context.answer) else {})
