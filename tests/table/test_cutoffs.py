"""A table for each of the reader's cut-offs, which is read otherwise once that cut-off is raised by a quarter.

Zib, Zab and the like stand for headings that the lexicon does not know. A bar ends a line.
"""

import pytest

from tests.table.reading import outcome
from xl_starcover import OpenQuestion, StarCoverError
from xl_starcover.options import as_text
from xl_starcover.table import cutoffs

ROUTES = "Route,Ann,Bo,Cy|Pier,52,61,47|Zoo,66,49,55|Ring,57,64,60"
PAIRS = "Zib,Zub,Zab|Pier,Ann,52|Pier,Bo,61|Zoo,Ann,66|Zoo,Bo,49"
PLAIN = "layout=table; labels=both ("
ASKS_THE_LAYOUT = "How is this table laid out?"
ASKS_ABOUT_ZERO = "What does 0 mean?"
FEW_WAGES = "Zib,Ann,Bo,Cy|North,0,0,135|South,0,77,0"
THREE_LINES = 'Zib,Class,Zab|Gus,5a,"546, 383"|Mia,5a,"383, 502"|Max,5b,"546, 502"'


def widened(table, *columns):
    return "|".join(",".join(map(str, line)) for line in zip(table.split("|"), *columns, strict=True))


def wages(rows, columns, wage_at):
    """Numbered routes and drivers."""
    lines = [["Route", *(f"D{column + 1}" for column in range(columns))]]
    lines += [[f"R{row + 1}", *(wage_at(row, column) for column in range(columns))] for row in range(rows)]
    return "|".join(",".join(map(str, line)) for line in lines)


def spread(row, column):
    return 40 + (row * 7 + column * 11) % 29


# For each: the table, a part of how it is read, and any options.
CASES = {
    "SOME": ("Name,Zab 1,Zab 2,Zab 3|Ann,Art,,Golf|Bo,Judo,Art,Golf|Cy,Golf,Judo,Art", "Which is the best answer"),
    "MOSTLY": (
        "Zib,Ann,Bo,Cy,Di,Ed,Flo|North,0,40,57,15,0,25|South,59,0,19,20,24,34|East,61,61,54,49,0,32",
        PLAIN,
    ),
    "NEARLY_ALL": ("Zib,Ann,Bo,Cy|North,65,0,36|South,156,13,114|East,75,98,168|West,96,0,45", PLAIN),
    "UNLIKELY": (FEW_WAGES, ASKS_ABOUT_ZERO),
    "VERY_UNLIKELY": ("Route,Ann,Bo,Cy,Di,Zab|North,6,7,7,9,0.5|South,4,9,8,9,0.5", PLAIN),
    "WORDS_OF_A_NOTE": (ROUTES + "|these were agreed last week", "range=A1:D4"),
    "LETTERS_OF_A_NAME": (
        "Zib,Zub,Ann,Bo|from the old town hall to the harbour and back by the coast,Pier,52,61"
        "|from the new town hall to the station and back by the river,Zoo,66,49",
        "row_labels=column B",
    ),
    "LETTERS_OF_A_CODE": (widened(ROUTES, ["Zab", "slow", "", ""]), "details=column E"),
    "LETTERS_OF_A_NOUN": (ROUTES.replace("Route", "Early morning school route"), "examples='Pier"),
    "WORDS_OF_A_SCALE": (
        "Name,Zab,Zob|Ann,Chess,Drama|Bo,Film,Yoga|Cy,Film,Golf|Di,Drama,Chess|Ed,Yoga,Judo|Flo,Drama,Art",
        "layout=ranked",
    ),
    "STEPS_OF_A_SCALE": ("Route,Ann,Bo|Pier,1st,35th|Zoo,2nd,1st", "Which is the best answer"),
    "GAP_TO_A_STRAY": (ROUTES + "|" * 55 + "Zab,5,6", "range=A1:D4"),
    "CELLS_OF_A_STRAY": (ROUTES + "|" * 70 + "Dock,50,60,55", "transpose=no; " + PLAIN),
    "NAMES_OF_A_HEADING_ROW": ("2026,6||,Ann,Bo,Cy|Pier,52,61,47|Zoo,66,49,55", "range=A3:D5"),
    "COLUMNS_OF_A_NARROW_TABLE": (
        "Depot,East,June|Route,Ann,Bo,Cy,Di|Pier,44,58,67,65|Zoo,64,42,48,43",
        "column_labels=row 2",
    ),
    "LINES_OF_A_WORDED_TABLE": (THREE_LINES, "Does A1:C1 hold headings", "layout=ranked"),
    "NUMERIC_COLUMNS_OF_A_SIDE_TABLE": (
        wages(6, 8, spread)
        + "||Route,Needed,Hours,Distance,Capacity,ID|"
        + "|".join(f"R{n},1,{n + 3},{n + 40},2,{n + 300}" for n in range(1, 6)),
        "There are several tables here",
    ),
    "MENTIONS_OF_A_CHOICE": (
        "Name,1st,2nd|Ann,Art,Drama|Bo,Judo,Golf|Cy,Judo,Drama|Di,Art,Chess||Club,Room,Places|"
        + "|".join(f"{club},{club} hall,2" for club in ("Art", "Judo", "Chess", "Drama", "Golf", "Yoga")),
        "range=A1:C5",
    ),
    "COVERED_BY_A_SIDE_TABLE": (ROUTES + "||Driver,Zab|Ann,2|Bo,1", "What does B7:B8 (Zab) hold"),
    "WORDS_PER_SLIP": ("Zib,Ann,Bo,Cy,17|Pier,52,61,47,50|Zoo,66,49,55,60", PLAIN),
    "LABEL_SIZE_RATIO": ("Zib,Ann,Bo,Cy|8,43,93,89|13,59,49,76", "labels or wages?"),
    "LINES_OF_A_PATTERN": (
        "Route 1,852,10,825,1687|Route 2,0,0,698,698|Route 3,817,751,937,2505",
        "Is it a column of totals?",
        "maximize",
    ),
    "LINES_OF_A_TREND": ("Zib,Ann,Bo|41,52,61|45,66,49|58,57,64|63,50,51", "labels or wages?"),
    "MISTYPED_WAGE_RATIO": (widened(ROUTES, ["Zab", "bus 290", "bus 300", "bus 310"]), "details=column E"),
    "MARGIN_DEPTH": (
        widened(ROUTES, ["Zab", 1, 2, 1], ["Di", 50, 58, 44], ["Ed", 63, 41, 52], ["Flo", 48, 67, 56]),
        "labels=both; keep=Di",
        "keep=Di, Ed, Flo",
    ),
    "FAR_BELOW": ("Zib,Ann,Bo,Cy,Di|2,17,16,14,12|4,17,17,12,15|4,12,18,17,14", "What does Zib (A1:A4) hold?"),
    "FAR_ABOVE": ("Zib,Ann,Bo,Cy,Di|225,69,52,48,42|230,45,52,62,49|163,47,65,62,40", "What does Zib (A1:A4) hold?"),
    "FARTHER_FOR_A_JOB": ("Zib,Ann,Bo,Cy|North,51,56,64|South,55,53,46|Zab,320,384,432", "What does Zab (A4:D4) hold?"),
    "SOMEWHAT_APART": (
        "Route,D1,D2,D3,D4,Max|Pier,4,4,4,3,2|Zoo,4,3,4,4,2|Ring,3,4,4,3,2|Mill,3,3,3,4,2|Park,3,3,4,4,2",
        "What does Max (F1:F6) hold?",
    ),
    "CHANCE_OF_A_SLIGHT_SIGN": (
        "Route,D1,D2,D3,Max|Pier,2,5,4,2|Zoo,4,2,5,2|Ring,5,4,6,2|Mill,6,6,2,2",
        PLAIN,
    ),
    "TRIES_AT_A_LOW_LINE": (
        "Route,Ann,Bo,Cy,Di,Ed|North,67,203,53,155,23|South,190,128,100,16,123|East,135,188,139,195,24"
        "|West,72,134,15,165,210|Pier,151,27,62,25,125|Zab,14,30,23.5,15.5,10",
        "What does Zab (A7:F7) hold?",
    ),
    "SPREAD_OF_AN_AVERAGE": (
        "Zib,Ann,Bo,Cy,Di,Ed,Zab|North,26,27,13,33,10,22|South,35,14,32,29,10,24|East,34,29,30,19,28,28",
        "What does Zab (G1:G4) hold?",
    ),
    "WAGES_THAT_SHOW_A_GAP": (
        wages(8, 8, lambda row, column: (row + column > 0) * (9 + (row * 8 + column - 1) * 37 % 85)),
        PLAIN,
    ),
    "CHANCE_OF_A_WIDE_GAP": (
        "Zib,Ann,Bo,Cy,Di,Ed,Flo|North,70,102,173,73,0,154|South,181,221,201,119,0,202|East,210,230,84,113,182,121"
        "|West,160,96,198,228,236,157|Pier,44,237,44,58,0,112",
        PLAIN,
    ),
    "SURPRISE_OF_MANY_ZEROS": (FEW_WAGES, ASKS_ABOUT_ZERO),
    "LARGE_NUMBER_FOR_CANNOT": ("Route,Ann,Bo|Pier,8:30,999|Zoo,7:15,6:45", "values=times"),
    "NUMERIC_COLUMNS_OF_A_LIST": (
        widened(
            "Day,Driver|Mon,Ann|Mon,Bo|Tue,Ann|Tue,Bo",
            *([f"R{route}", *(40 + 13 * line + route for line in range(4))] for route in range(13)),
        ),
        "layout=table",
    ),
    "NUMERIC_COLUMNS_OF_A_FORM": (wages(3, 31, lambda row, column: 41 + (column + 3 * row) % 35), PLAIN),
    "NUMERIC_COLUMNS_BESIDE_LISTS": (
        "Name,Choices,Age,Year,Height,Shoe|Ann,Art; Judo,17,16,16,18|Bo,Judo; Art,18,11,17,16|Cy,Golf; Art,10,14,11,16",
        "What does Age (C1:C4) hold?",
    ),
    "COLUMNS_OF_A_LIST": (
        widened(
            PAIRS.replace("Zib,Zub,Zab", "Route,Driver,Wage"), *([f"Remark {n}", *["none"] * 4] for n in range(38))
        ),
        "What does Wage (C1:C5) hold?",
    ),
    "COLUMNS_OF_VALUES": (
        widened(
            PAIRS,
            ["Zob", 5, 3, 3, 6],
            ["Zeb", 728, 995, 828, 541],
            ["Zyb", 16, 12, 16, 13],
            ["Zar", 3730, 3270, 2037, 2002],
        ),
        "What does Zar (G1:G5) hold?",
    ),
    "ALIKE_COLUMNS_RATIO": (widened(PAIRS, ["Zob", 15, 17, 16, 18], ["Zeb", 30, 33, 35, 31]), ASKS_THE_LAYOUT),
    "DIFFERENT_NAMES": (
        "Student ID,Name,1st,2nd|70011,Ann,Art,Judo|70012,Ann,Judo,Art|70013,Bo,Art,Judo|70013,Bo,Judo,Art",
        "people=Student ID",
    ),
    "RECURRING_NAMES": ("Zib,1,2,Capacity|R1,5,1,1|R2,7,5,2|R3,7,2,1|R4,5,4,3", "labels or wages?"),
    "LINES_OF_A_SMALL_FORM": ("Zib,Zub,Zab|1,101,52|1,102,61|1,103,47|2,101,66|2,102,49|2,103,55", ASKS_THE_LAYOUT),
    "LINES_OF_A_LARGE_FORM": (
        "Name,Zab,Zob|Ann,Chess,Drama|Bo,Drama,Chess|Cy,Judo,Art|Di,Drama,Chess|Ed,Art,Judo|Flo,Chess,Drama"
        "|Gus,Judo,Drama|Hal,Drama,Chess",
        "layout=ranked",
    ),
    "FRESH_CHOICES": (
        "Name,Zab 1,Zab 2,Zab 3|Ann,Art,Judo,Golf|Bo,Judo,Art,Golf|Cy,Golf,Golf,Art|Di,Art,Golf,Judo",
        "layout=ranked",
    ),
    "LETTERS_OF_A_SERIES": (
        "Name,Zab 1,Zab 2|Ann,Judo,Chess|Bo,Art,Chess|Cy,Chess,Judo|Di,Judo,Chess",
        "layout=ranked",
    ),
    "EXPECTED_CLASHES": (
        "Zib,Zub,Zab|" + "|".join(f"{1 + n // 4},{101 + n % 4},{spread(n, n)}" for n in range(15)),
        ASKS_THE_LAYOUT,
    ),
    "CELLS_WITH_SEVERAL_NAMES": (
        "Name,Choices|Ann,Art; Judo|Bo,Judo|Cy,Golf|Di,Judo; Art|Ed,Art|Flo,Golf|Gus,Judo",
        "layout=ranked",
    ),
    "AGREEMENTS_OF_TICKS": (
        "Name,Zab|Ann,Drama; Judo|Bo,Chess; Drama|Cy,Chess; Drama; Judo|Di,Chess; Drama; Judo",
        "layout=ticked",
    ),
    "HOURS_OF_A_SHIFT": ("Zib,Zab,Zob,Ann,Bo,Cy|Pier,6:00,9:00,52,61,47|Zoo,7:00,15:00,66,49,55", "ends=Zob", "rest=1"),
    "DIGITS_OF_AN_ID": (
        "Duty,Start,End|Pier,6:00,9:00|Zoo,7:00,15:00||Driver,Rate,Zib|Ann,20,10234|Bo,21,10377",
        "layout=duties",
    ),
    "ID_PER_LINE": ("Zib,Name,1st,2nd|35,Ann,Art,Judo|47,Ann,Judo,Art|39,Bo,Art,Judo", "layout=ranked"),
}


def reading_of(table, options=""):
    """The first question, or the refusal, or else the options and the jobs' noun."""
    found = outcome(table.replace("|", "\n"), f"h=1; {options}")
    if isinstance(found, OpenQuestion):
        return found.question.text
    if isinstance(found, StarCoverError):
        return str(found)
    return f"{as_text(found.settings)} ({found.nouns[0]})"


def raised(number):
    if isinstance(number, int):
        return max(round(number * 1.25), number + 1)
    return min(number * 1.25, 1.0) if number < 1 else number * 1.25


def test_every_cut_off_has_a_case():
    assert set(CASES) == {name for name in vars(cutoffs) if name.isupper() and not name.startswith("SAMPLE_")}


@pytest.mark.parametrize("name", CASES)
def test_raising_a_cut_off_changes_how_its_case_is_read(monkeypatch, name):
    table, expected, *options = CASES[name]
    assert expected in reading_of(table, *options)
    monkeypatch.setattr(cutoffs, name, raised(getattr(cutoffs, name)))
    assert expected not in reading_of(table, *options)
