"""The Potentials sheet where no table of them is a proof: what each job is worth, and the bound on the total."""

from ..clock import Clock
from ..compromises import has_penalties
from ..job_prices import bound_of, job_prices
from ..sheet import LEFT, STRONG, Cell, Sheet, Style
from ..terms import cell_heading, cell_noun, in_prose
from ..verdict import claim
from .context import POTENTIALS, Context
from .listing import add_listing

_HEADER_ROW = 7


def job_prices_sheet(context: Context) -> Sheet:
    answer, sheet = context.answer, context.sheet(POTENTIALS)
    table, cover, clock, prices = answer.table, answer.cover, Clock.of(answer), job_prices(answer)
    lines: list[tuple[float, list[Cell]]] = []
    for row, (price, crew) in enumerate(zip(prices, context.roster.crews, strict=True)):
        wage = round(context.roster.cost(crew) / sum(pair.amount for pair in crew), 2) if crew else None
        beyond = None if wage is None or price is None else round(price - wage, 2) + 0.0
        when = [clock.when(row)] if clock else []
        rank = -abs(price or 0) if beyond is None else -cover.request.costs.sign * beyond
        lines.append((rank, [clock.names[row] if clock else table.row_labels[row], *when, price, wage, beyond]))
    headings = [table.terms.job, *["When"] * bool(clock), "Potential", f"{cell_heading(table)} each", "Difference"]
    job = in_prose(table.terms.job)
    purpose = (
        f"A potential is the price of one place: about what the total would change by if that {job} needed one person "
        f"more or fewer. Far from the {cell_noun(table)}, it shows a {job} that is hard to staff, and those come "
        f"first. {claim(answer)}"
    )
    in_order = [cells for _, cells in sorted(lines, key=lambda line: line[0])]
    body = add_listing(context, sheet, headings, in_order, purpose, _HEADER_ROW)
    sheet.style(Style(number_format=context.signed_format), [body._replace(left=body.right - 2)])
    sums: list[list[Cell]] = [["Total", cover.total]]
    if has_penalties(answer):
        sums.append(["Penalties", round(cover.penalty, 2)])
    bound = bound_of(answer)
    sums.append(["Bound on both" if has_penalties(answer) else "Bound", "not known" if bound is None else bound])
    summary = sheet.put(3, 1, sums, STRONG, LEFT)
    sheet.style(Style(number_format=table.number_format), [summary._replace(left=2)])
    sheet.widths += [(column, column, max(16, sheet.width_of(column))) for column in (1, 2)]
    sheet.frozen = (0, 0)
    return sheet
