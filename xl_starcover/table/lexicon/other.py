"""Signs, and a few words of other languages."""

from .meanings import CellMeaning, Meaning

HEADINGS = {
    Meaning.AVERAGE: "σ",
    Meaning.CHOICE: "*志望, 志望*, *志愿, 志愿*",
}
CELLS = {
    CellMeaning.YES: "ano, kyllä, evet, igen, はい, 是, ○, ◯, ✓, ✔, ✅, ☑, √, 👍, +",
    CellMeaning.MAYBE: "(✓), (✔), ?, △, kanske, ehkä, belki, možná",
    CellMeaning.NO: "nej, nei, ei, hayır, nem, ne, いいえ, 否, ❌, ✖, ☐, 👎",
    CellMeaning.NO_WAGE: "✗, ✘, ∞, +∞",
    CellMeaning.CROSS: "x, ×",
    CellMeaning.AFTERNOON: "午後, 下午, 오후",
}
WEEKDAYS = SHORT_WEEKDAYS = MONTHS = ""
