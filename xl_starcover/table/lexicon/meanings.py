"""What a word can mean to the reader."""

from enum import StrEnum, auto


class Meaning(StrEnum):
    """The meaning of a word or phrase in a heading, a title or a label. One word may have several."""

    # Nouns. These five also count with an s at the end.
    PERSON = auto()
    JOB = auto()
    NAME = auto()
    CONTACT = auto()  # an e-mail address
    NOTES = auto()

    GIVEN_NAME = auto()
    FAMILY_NAME = auto()
    LABEL = auto()  # heads a line of labels even with other words round it, as Bus does in "Night bus no."
    ID = auto()
    DAY = auto()
    WEEKDAY = auto()
    SHORT_WEEKDAY = auto()  # also a name or a word, such as Di, so it counts only where all the labels are days

    # Lines that hold no wages. TOTAL, AVERAGE, CREW, CAPACITY, USES and LEAST_CREW are taken at their word, so they
    # must be nobody's name. The others only add weight.
    TOTAL = auto()
    AVERAGE = auto()
    CREW = auto()
    CAPACITY = auto()
    USES = auto()
    LEAST_CREW = auto()
    SUM = auto()
    MOST = auto()
    LEAST = auto()
    ROOM = auto()
    LOAD = auto()
    NEEDED = auto()
    HOW_MANY = auto()
    SUPPLY = auto()
    DEMAND = auto()
    MEASURE = auto()  # a figure about a job or a person
    UNIT = auto()  # a measure that hardly names a job
    UNCOUNTED = auto()  # what a job may need that is not people
    TURN = auto()
    NAMELIKE = auto()  # a heading that is also a name, such as Max

    # What the cells are.
    WAGES = auto()
    RANKS = auto()
    SCORES = auto()
    PROFIT = auto()
    TIMES = auto()
    DISTANCES = auto()
    ANSWERS = auto()
    PREFERENCE = auto()  # ranks, or scores
    CHOICE = auto()
    RESERVE = auto()  # a choice after the numbered ones
    NEGATIVE = auto()  # what is marked under it is ruled out

    # A roster's lines. Each counts only where the cells under it are of its kind.
    START = auto()
    END = auto()
    DATE = auto()
    HOURS = auto()
    MINUTES = auto()
    LENGTH = auto()
    PHONE = auto()
    ADDRESS = auto()  # for the post
    BREAK = auto()
    UNPAID = auto()
    RETURN = auto()  # from an absence
    DAILY = auto()
    WEEK = auto()
    FORTNIGHT = auto()
    MONTH = auto()
    RATE = auto()
    CONTRACT = auto()
    SKILL = auto()
    AWAY = auto()
    LEAVE = auto()  # an absence that counts as hours of work
    AVAILABLE = auto()
    GROUP = auto()  # such as a depot or a grade, which is a name and no rule
    STATUS = auto()
    WISH = auto()
    NIGHT = auto()
    REST = auto()
    OVERTIME = auto()
    BIRTH = auto()
    CHOSEN = auto()  # in a previous roster, over a 0 or a no for each pair that it does not have
    SHIFT_NAME = auto()  # such as Early

    # The headings of a list of rules.
    PATTERN = auto()  # of days, as weekends and days in a row are
    RULE = auto()
    WHICH = auto()
    PERIOD = auto()
    WEIGHT = auto()
    THEN = auto()

    FIRST = auto()
    SECOND = auto()
    THIRD = auto()
    FOURTH = auto()
    FIFTH = auto()
    SIXTH = auto()
    SEVENTH = auto()
    EIGHTH = auto()
    NINTH = auto()
    TENTH = auto()
    ORDINAL_ENDING = auto()  # after a number, as in 1st

    # Small words.
    OF = auto()
    PER = auto()
    AND = auto()
    UNTIL = auto()  # between the ends of a span
    FILLER = auto()  # beside Total or Crew
    DENIAL = auto()  # before a kind, as in non-senior
    OPENS_A_NOTE = auto()


class CellMeaning(StrEnum):
    """The meaning of all that a cell says."""

    KEEN = auto()
    YES = auto()
    MAYBE = auto()
    NO = auto()
    CONFLICT = auto()  # a no that is absolute
    RELUCTANCE = auto()  # a no that beside a conflict may only be a poor bid
    NO_WAGE = auto()  # a forbidden pair, with no need to say so
    CROSS = auto()  # a forbidden pair beside numbers, and as often a tick where there are none
    NO_CHOICE = auto()
    NOBODY = auto()  # in a roster, an empty place or a free day
    PRESENT = auto()  # of someone who still works here, or of a job that takes place
    GONE = auto()
    MORNING = auto()
    AFTERNOON = auto()
    NOON = auto()
    MIDNIGHT = auto()
    EVERY = auto()  # day, or shift
    WORKDAYS = auto()  # Monday to Friday
    WEEKEND = auto()
