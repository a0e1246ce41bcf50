"""Potentials and Neutral matrix where a search chose every pair, and no table without time rules bounds the total."""

from ..bound import NO_POTENTIALS
from ..sheet import REMARK, STRONG, Sheet
from ..verdict import claim
from .context import CHECKS, NEUTRAL, POTENTIALS, Context

NO_PROOF = "No proof by potentials"
_CHECK_ROW = 5  # where Neutral matrix always has its verdict


def sheets_without_potentials(context: Context) -> dict[str, Sheet]:
    sheets = {role: context.sheet(role) for role in (POTENTIALS, NEUTRAL)}
    why = "Solving the table without those rules does not show how good this total is, either."
    checked = f" The sheet {context.names[CHECKS]} tests the time rules again." if CHECKS in context.names else ""
    for sheet in sheets.values():
        sheet.widths += [(1, 1, 25), (2, 2, 80)]
        context.introduce(sheet, f"{NO_POTENTIALS} {why}")
        sheet.paragraph(3, f"{claim(context.answer)} That rests on the search alone.{checked}", REMARK)
    sheets[NEUTRAL].put(_CHECK_ROW, 1, [["Check", NO_PROOF]], STRONG)
    return sheets
