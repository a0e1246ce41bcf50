"""What sets a text file's columns apart."""

import re

from ..cells.kinds import MARK, NUMBER, kind_of

_SEPARATORS = "\t;|,"  # the comma is last, because it is the likeliest to stand inside a cell
_SAMPLE_LINES, _SAMPLE_WIDTH = 40, 300
_DECLARED = re.compile(r'"?sep=([^"\n]{1,4}?)"?[,;\t]*\n', re.I)
_RULE = re.compile(r"^[ |+:]*(?:[-=]{3,}[ |+:]*)+$", re.M)  # under the headings of a printed table
_QUOTED_LINES = re.compile(r'(?=[^\n]*[,;][^\d\s])(?:"(?:[^"\n]++|"")*+"\n++)++')
_DIVIDER = re.compile(r"[\t;|]|(?<!\d),|,(?!\d)|,[\d.]+,")  # any separator but what may be a decimal comma
_WORD = re.compile(r'"[^"]*"(?!\S)|\S+')


def with_separator(text: str, notes: list[str]) -> tuple[str, str]:
    """The text, with one character between its cells, and that character."""
    if declared := _DECLARED.match(text):
        text, separator = text[declared.end() :], declared[1]
        return (text, separator) if len(separator) == 1 else (text.replace(separator, "\t"), "\t")
    # Excel saves a CSV so if it opened it with another separator, and took each line for one cell.
    if _QUOTED_LINES.fullmatch(text):
        text = "\n".join(line[1:-1].replace('""', '"') for line in text.split("\n"))
    separator = _separator_of(text)
    if separator in " |":
        text = _RULE.sub("", text)
    if separator == " ":
        notes.append("Spaces were taken to separate the columns.")
        return "\n".join(map("\t".join, _split_at_spaces(text.expandtabs().split("\n")))), "\t"
    return text, separator


def _separator_of(text: str) -> str:
    lines = [line[:_SAMPLE_WIDTH] for line in text[:1_000_000].split("\n") if line.strip()][:_SAMPLE_LINES]
    sample = "\n".join(lines)
    candidates = [separator for separator in _SEPARATORS if separator in sample]
    if re.search(r"\d,\d+ +-?\d+,\d", sample) and not re.search(r"\D,|,\D", sample):  # decimals, as in 1,5 2,5
        candidates.remove(",")
    # Names have spaces in them too, so spaces count only before numbers, and where they alone divide most lines.
    spaced = [line for line in lines if " " in line.strip() and not _DIVIDER.search(line)]
    if re.search(r" -?\d", sample) and 2 * len(spaced) > len(lines):
        candidates.append(" ")
    if len(candidates) < 2:
        return candidates[0] if candidates else ","
    import clevercsv  # loading it takes longer than reading most files

    dialect = clevercsv.Sniffer().sniff(sample, candidates)
    return dialect.delimiter if dialect and dialect.delimiter else candidates[0]


def _split_at_spaces(lines: list[str]) -> list[list[str]]:
    """Columns may be lined up, with gaps for blank cells and single spaces inside names, or be plain words."""
    # Titles and notes are the lines at either end that have no wide gap and do not end in two numbers.
    wide = [row for row, line in enumerate(lines) if "  " in line.strip() or _count_numbers(line.split()[-2:]) == 2]
    rows = [[line.strip()] for line in lines]
    table = slice(wide[0], wide[-1] + 1) if wide else slice(0)
    rows[table] = cut = _cut_at_gaps(lines[table])
    words = [_WORD.findall(line) for line in lines]
    cells = [cell for row in cut for cell in row if " " in cell]
    if not cut or len(cut[0]) < 2 or any("  " in cell for cell in cells):
        return words
    # A wide number may leave only one space before it. But 1 200 is one number if the words do not come out even.
    are_words_even = len({len(row) for row in words[table] if row}) == 1
    return words if are_words_even and any(_count_numbers(cell.split()) > 1 for cell in cells) else rows


def _cut_at_gaps(lines: list[str]) -> list[list[str]]:
    """Cuts the lines wherever all of them have two spaces or more."""
    width = max(map(len, lines), default=0)
    columns = zip(*(line.ljust(width) for line in lines), strict=True)
    inked = "".join(" " if set(column) == {" "} else "x" for column in columns)
    spans = [block.span() for block in re.finditer("x(?: ?x)*", inked)]
    return [[line[start:end].strip() for start, end in spans] for line in lines]


def _count_numbers(words: list[str]) -> int:
    return sum(kind_of(word) in (NUMBER, MARK) for word in words)
