"""Every number by which the reader tells one thing from another.

Beyond these it only counts to two and asks for a majority. `tests/table/test_cutoffs.py` has a table for each that is
read otherwise once the number moves.
"""

# Shares that many signs go by.
SOME = 0.3
MOSTLY = 0.75
NEARLY_ALL = 0.9
UNLIKELY = 0.05  # the chance of a coincidence that is no longer taken for one
VERY_UNLIKELY = 3e-4  # the same, where every table gives it several tries

# Words.
WORDS_OF_A_NOTE = 5  # a label of so many is a sentence
LETTERS_OF_A_NAME = 50  # longer texts are prose
LETTERS_OF_A_CODE = 3  # longer words among no wages are remarks, and say more than P1 or M
LETTERS_OF_A_NOUN = 24
WORDS_OF_A_SCALE = 6  # the different words that can stand for wages
STEPS_OF_A_SCALE = 30  # the highest number in "5 (best)" or "2nd choice"

# What stands round a table.
GAP_TO_A_STRAY = 50  # empty lines
CELLS_OF_A_STRAY = 3
NAMES_OF_A_HEADING_ROW = 3
COLUMNS_OF_A_NARROW_TABLE = 4  # in which a title may fill half a row
LINES_OF_A_WORDED_TABLE = 4  # a piece of names alone with fewer is no table
NUMERIC_COLUMNS_OF_A_SIDE_TABLE = 4  # with more it is a table of wages
MENTIONS_OF_A_CHOICE = 1.5  # how often each name recurs, on average, in a table that chooses among them
COVERED_BY_A_SIDE_TABLE = 0.6  # the share of a side's labels

# Labels.
WORDS_PER_SLIP = 3  # a line of names may hold one number for so many words
LABEL_SIZE_RATIO = 3  # numbers so many times the wages, or that share of them, are not wages
LINES_OF_A_PATTERN = 3  # fewer numbers count up, add up or repeat by chance
LINES_OF_A_TREND = 4  # fewer numbers rise, or are all alike, by chance
MISTYPED_WAGE_RATIO = 4  # how far from the wages the number in "£20 flat" may be

# Margins.
MARGIN_DEPTH = 3  # lines from each end
FAR_BELOW = 3  # how many times smaller than the wages a margin is
FAR_ABOVE = 4
FARTHER_FOR_A_JOB = 3  # so many times more, since jobs differ in size more than people do in pay
SOMEWHAT_APART = 1.7  # the ratio that is a slight sign
CHANCE_OF_A_SLIGHT_SIGN = 0.02
TRIES_AT_A_LOW_LINE = 10  # the lines of a table that could each have been low by chance
SPREAD_OF_AN_AVERAGE = 40  # the wages must span so many roundings before a match with their average counts

# Zeros.
WAGES_THAT_SHOW_A_GAP = 50  # more would make any least wage look high
CHANCE_OF_A_WIDE_GAP = 0.003  # under wages that range widely
SURPRISE_OF_MANY_ZEROS = 5  # the logarithm of how unlikely their number is
LARGE_NUMBER_FOR_CANNOT = 999  # beside times

# Lists and forms.
NUMERIC_COLUMNS_OF_A_LIST = 12
NUMERIC_COLUMNS_OF_A_FORM = 30
NUMERIC_COLUMNS_BESIDE_LISTS = 3  # in a form that has several names in one cell
COLUMNS_OF_A_LIST = 40
COLUMNS_OF_VALUES = 4  # a list with more that could be its wages is a table of people
ALIKE_COLUMNS_RATIO = 3  # columns whose numbers are this near in size may each be a person
DIFFERENT_NAMES = 0.7  # the share of new ones in a column that tells lines apart
RECURRING_NAMES = 0.6  # the share of a column's cells that are new names
LINES_OF_A_SMALL_FORM = 6  # so few choices may share no name, or all keep one order, by chance
LINES_OF_A_LARGE_FORM = 8  # in which every column of choices shows that it is one
FRESH_CHOICES = 0.85  # the share that repeat none before them on their line
LETTERS_OF_A_SERIES = 5  # Wish 1 heads a choice, and P1 a paper
EXPECTED_CLASHES = 7  # numbers that would coincide so often by chance, and never do, are labels
CELLS_WITH_SEVERAL_NAMES = 0.25  # the share of a column, since many people tick a single box
AGREEMENTS_OF_TICKS = 5  # pairs that come in the same order again
DIGITS_OF_AN_ID = 5  # numbers so long, and all different, identify
ID_PER_LINE = 10  # a person's number is so many times the count of lines, unlike a form's own count

# Rosters.
HOURS_OF_A_SHIFT = 14  # a later time in a second line of times is an end, and no length

# Limits on work, which decide nothing by themselves.
SAMPLE_OF_LINES = 60
SAMPLE_OF_NAMING_LINES = 4  # of a previous roster, that are tried as its people
SAMPLE_OF_RECORDS = 300
SAMPLE_OF_CELLS = 20_000
