"""The Summary sheet of ranked choices: who got which choice, and each option's demand against its places."""

import numpy as np

from ...table.address import Area
from ..choices import demands, outcomes
from ..sheet import AMBER, Bars, Cell, Sheet, Style
from .context import SUMMARY, Context
from .measures import text_width

_CHART_ROWS, _LAST_COLUMN = 13, 6
_OPTIONS_CHARTED = 15


def summary_sheet(context: Context) -> Sheet:
    answer, sheet = context.answer, context.sheet(SUMMARY)
    sheet.widths += [(1, 1, text_width(answer.table.row_labels, least=22)), (2, _LAST_COLUMN, 13)]
    purpose = "How many got which choice, and the demand for each option. Amber marks more first choices than places."
    context.introduce(sheet, purpose, last_column=_LAST_COLUMN)

    counts = outcomes(context.roster)
    everyone = sum(counts.values())
    shares: list[list[Cell]] = [[name, count, count / everyone] for name, count in counts.items()]
    got = sheet.table(4, ["Got", "Number", "Share"], shares)
    sheet.style(Style(number_format="0%"), [got._replace(left=3)])
    place = Area(got.bottom + 2, 1, got.bottom + 1 + _CHART_ROWS, _LAST_COLUMN)
    sheet.bars.append(Bars(place, got._replace(top=got.top - 1, right=2), "Who got which choice"))

    options = demands(answer)
    place = place._replace(top=place.bottom + 2, bottom=place.bottom + 1 + _CHART_ROWS)
    headings = [answer.table.terms.job, "First choices", "Places", "All mentions", "Placed", "Empty"]
    lines: list[list[Cell]] = [[str(demand.option), *demand[1:], demand.places - demand.placed] for demand in options]
    wanted = sheet.table(place.bottom + 2, headings, lines)
    oversubscribed = np.array([[demand.first_choices > demand.places] for demand in options])
    sheet.mark(AMBER, wanted._replace(left=2), oversubscribed)
    title = "Demand against places" + f": the {_OPTIONS_CHARTED} most wanted" * (len(options) > _OPTIONS_CHARTED)
    charted = Area(wanted.top - 1, 1, min(wanted.bottom, wanted.top - 1 + _OPTIONS_CHARTED), 3)
    sheet.bars.append(Bars(place, charted, title))
    sheet.portrait = True
    return sheet
