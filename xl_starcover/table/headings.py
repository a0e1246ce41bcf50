"""What a heading suggests. No list holds every language, so an unknown heading tells the reader nothing either way."""

import re
from functools import lru_cache

from .cells.kinds import key_of


def _one_of(words: str) -> str:
    return "(?:" + "|".join(word.replace("_", " ") for word in words.split()) + ")"


_PEOPLE = _one_of(
    "(?:driver|name|employee|worker|person|student|pupil|reviewer|referee|member|volunteer|teacher|tutor|nurse|doctor"
    "|swimmer|runner|athlete|player|operator|agent|candidate|applicant|participant|camper|resident|technician|guard"
    "|contractor|intern|judge|respondent|surname|nom|nombre|nome|naam|conducteur|élève|étudiant|alumno|estudiante)s? "
    "staff people child children who fahrer mitarbeiter schüler imię nazwisko "
    "воді[йїя] водіїв водител[ьия] водителей піб фио студент[иы]? ім_я имя учень ученик працівник сотрудник"
)
_JOBS = _one_of(
    "(?:route|trip|run|vehicle|shift|project|paper|submission|task|job|club|course|topic|slot|session|role|position"
    "|workshop|stroke|event|station|site|room|day|date|line|assignment|review|tour|projet|projekt|proyecto)s? "
    "bus buses class classes duty duties activity activities schicht(?:en)? linie aufgabe turnos? rutas? "
    "автобус[иы]? маршрут[иы]? рейс[иы]? рейсів рейсов змін[аи]? смен[аы]? про[еє]кт[иы]? тема"
)
_LINES = _one_of(
    "bus buses route routes trip trips line vehicle shift shifts driver drivers name names id no nr number row rows "
    "column staff employee worker person people project student reviewer paper task job team label index code date "
    "day wage wages cost costs автобус маршрут рейс водій водії водитель водители номер зміна смена піб фио студент"
)
_TOTAL = _one_of("totals? subtotals? sum итого всего сумма всього разом сума summe gesamt")
_AVERAGE = _one_of("average avg mean среднее середнє")
_FILLER = _one_of(f"grand sub per by of for all col pay по {_LINES}")
_MOST, _LEAST = _one_of("max maximum most up_to limit макс максимум"), _one_of("min minimum at_least мін мин")
_ROOM = _one_of("cap capacity spaces spots vacancies size load kapazität plätze capacité plazas cupo")
_NEEDED = _one_of("needed required req reqd wanted need needs потрібно нужно")
_HOW_MANY = _one_of("number_of no_of num how_many кількість количество anzahl")
_OF = r"(?: number| no| num)?(?: of)?"
_PER = r"(?: (?:per|a|each) \w+)?"
_MEASURES = _one_of(
    "hours hrs rates? km miles distance duration length minutes weight priority salary age seniority budget "
    "qty quantity amount "
    "price experience годин[иа]? часы часов ставка км відстань stunden heures horas"
)
_TURNS = _one_of("priority seniority rank(?:ing)? turn order pick hired? since date пріоритет приоритет черга очередь")
_NOTES = _one_of("notes? comments? remarks? примітк[аи] примечани[ея] коментар комментарий")
_CAPACITY = _one_of("capacity capacities quota місткість вместимость")
_CREW = _one_of(
    "h crew crew_size places slots seats needed required need demand headcount екіпаж экипаж місць мест потрібно нужно"
)
_MARKS_A_ROLE = "|".join((_TOTAL, _AVERAGE, "σ", _NOTES, _CAPACITY, _CREW, _MOST, _LEAST, _NEEDED, _HOW_MANY, "uses"))
# A heading of these roles is taken at its word.
_ROLES = {
    "total": rf"(?:{_FILLER} )*(?:{_TOTAL}|{_AVERAGE}|σ)(?: {_FILLER})*",
    "notes": _NOTES,
    "limit": rf"(?:{_FILLER} )?{_CAPACITY}(?: h| needed| required)?",
    "h": rf"(?:{_FILLER} )?{_CREW}(?: h| needed| required)?"
    rf"|(?:{_PEOPLE}|(?!(?:{_MEASURES}|days|skills) )\w+s) {_NEEDED}{_PER}"
    rf"|(?:{_MOST}{_OF}|{_HOW_MANY}|{_NEEDED}) {_PEOPLE}(?: {_NEEDED})?{_PER}",
    "at_least": _one_of("at_least minimum_crew min_crew") + rf"|{_LEAST}{_OF} {_PEOPLE}{_PER}",
    "uses": rf"uses|{_MOST}{_OF} (?:{_JOBS}|load){_PER}",
    "uses_at_least": rf"uses at least|{_LEAST}{_OF} (?:{_JOBS}|load){_PER}",
}
# These are found anywhere in a heading, and only add weight: Stock may be a job, and Max or Price a driver.
_HINTS = {
    "supply": _one_of("supply supplies stocks? available inventory production запас[иы]? angebot offre oferta"),
    "demand": _one_of("demands? orders requirements? потреб[аи] потребность спрос попит nachfrage bedarf demand[ea]"),
    "minimum": _LEAST,
    "limit": f"(?:{_MOST}|{_ROOM})",
    "id": _one_of("id no nr num number code index ref номер код"),
    "measure": _MEASURES,
}
_UNITS = _one_of("hours hrs rates? km age id годин[иа]? часы часов ставка км stunden heures horas")
_NAMELIKE = _one_of("max min price miles cap no")
_VALUES = {
    "wages": _one_of("wages? costs? pay prices? fees? penalty kosten coûts? оплата вартість стоимость"),
    "choices": _one_of("ranks? rankings? ranked order"),
    "scores": _one_of(
        "scores? profits? ratings? rate_(?:the|each|your) points revenue sales benefits? utility affinity suitability "
        "match compatibility skills? proficiency "
        "similarity happiness satisfaction efficiency productivity higher_is_better gewinn punkte бал[иы]? оцінк[аи] "
        "оценк[аи] прибуток прибыль"
    ),
    "times": _one_of("times? minutes seconds durations? zeit(?:en)? temps час время"),
    "distances": _one_of("distances? km miles mileage"),
    "marks": _one_of("bids? preferences? availability answers? responses?"),
}
_CHOICE = _one_of(r"choices? pref\w* picks? wish(?:es)? вибір выбор \w*wahl \w*wunsch choix v(?:oe|œ)ux? keuze opción")
_ORDINALS = [
    _one_of("first top erst\\w* premi(?:er|ère) primer[ao]? перш\\w+ перв\\w+"),
    _one_of("second zweit\\w* deuxième segund[ao] друг\\w+ втор[оа]\\w+"),
    _one_of("third dritt\\w* troisième tercer[ao]? трет\\w+"),
    *map(_one_of, ["fourth viert\\w*", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"]),
]
_WEEKDAY = _one_of(
    "mon(?:day)? tues?(?:day)? wed(?:nesday)? thu(?:rs?)?(?:day)? fri(?:day)? sat(?:urday)? sun(?:day)? "
    "пн вт ср чт пт сб нд вс montag dienstag mittwoch donnerstag freitag samstag sonntag"
)


def _words(label: object) -> str:
    return " ".join(re.findall(r"[^\W_]+", key_of(label)))


def _first_found(patterns: dict[str, str], words: str) -> str | None:
    return next((name for name, pattern in patterns.items() if re.search(rf"\b{pattern}\b", words)), None)


def role_of(label: object) -> str | None:
    """ "total", "notes" or an option's name, for a label that heads no wages. A "limit" is h or uses, by its edge."""
    # Most labels end in a number and no role does, which spares a wide table the patterns.
    return None if not isinstance(label, str) or label[-1:].isdigit() else _role_of(label)


@lru_cache(maxsize=1 << 14)
def _role_of(label: str) -> str | None:
    # The short pattern spares most tables the compiling of the long ones.
    if not re.search(rf"\b(?:{_MARKS_A_ROLE})\b", words := _words(label)):
        return None
    return next((role for role, pattern in _ROLES.items() if re.fullmatch(pattern, words)), None)


def hint_of(label: object) -> str | None:
    """What a line under this heading would be if it held no wages."""
    words = _words(label)
    if re.fullmatch(r"(?:\w+ )?(?:demand|потреба)", words):
        return "demand"
    return _first_found(_HINTS, words) or ("id" if re.search("[#№]", key_of(label)) else None)


def is_a_unit(label: object) -> bool:
    """Hours or a rate. A job may be called Budget or Distance, but hardly so."""
    return bool(re.search(rf"\b{_UNITS}\b", _words(label)))


def could_be_a_name(label: object) -> bool:
    return bool(re.fullmatch(rf"(?:[^\W\d]+ )?{_NAMELIKE}(?: [^\W\d]+)?", _words(label)))


def value_kind(label: object) -> str | None:
    """What the cells under a heading or title are: one of the keys of _VALUES."""
    return _first_found(_VALUES, _words(label))


def names_people(label: object) -> bool | None:
    """True for "Driver" or "Student 7", False for "Route" or "Project name", and None where it does not tell."""
    words = _words(label)
    if re.search(r"[/\\]", key_of(label)):
        return None
    people, has_job = re.findall(rf"\b{_PEOPLE}\b", words), bool(re.search(rf"\b{_JOBS}\b", words))
    if has_job:
        return False if set(people) <= {"name"} else None
    return True if people else None


def name_part(label: object) -> str | None:
    """ "given" or "family", for the two halves of a name."""
    parts = {
        "given": _one_of("first_?name given_name forename vorname prénom ім_я имя imię"),
        "family": _one_of("last_?name family_name surname nachname nom apellidos? прізвище фамилия nazwisko"),
    }
    return _first_found(parts, _words(label))


def is_negative(label: object) -> bool:
    """Whether what is marked under it is ruled out."""
    negative = _one_of(
        r"not cannot can_t unable unavailab\w+ conflict\w* absen\w+ holidays? days_off exclu\w+ avoid nicht не"
    )
    return bool(re.search(rf"\b{negative}\b", _words(label)))


def mentions(label: object, name: object) -> bool:
    """Whether `name`, or its English plural, stands in a label as whole words, and is not denied there."""
    pattern = rf"\b(?P<denial>(?:non|not|no|except|without) )?{re.escape(_words(name))}s?"
    ending = r"\b" if _words(name)[-1:].isdigit() else r"(?![^\W\d])"  # Night2 is a night, but Day 12 is not Day 1
    found = re.search(pattern + ending, _words(label))
    return bool(_words(name) and found and not found["denial"])


def names_turns(label: object) -> bool:
    """Whether a heading says that its line puts people in order."""
    return bool(re.search(rf"\b{_TURNS}\b", _words(label)))


def mentions_total(label: object) -> bool:
    return bool(re.search(rf"\b{_TOTAL}\b", _words(label)))


def mentions_choice(label: object) -> bool:
    return bool(re.search(rf"(?<![^\W\d]){_CHOICE}(?![^\W\d])|志望|志愿", _words(label)))


def ordinal_of(label: object) -> int | None:
    """1 for "1st", "First choice" or "1. Wahl"."""
    words = _words(label)
    if found := re.search(r"\b([0-9]{1,2})(?:st|nd|rd|th|er|ère|e|ème|й|ª|º)\b", words):
        return int(found[1])
    if mentions_choice(label) and (numbers := re.findall("[0-9]+", words)):
        return int(numbers[-1])
    return next((place for place, word in enumerate(_ORDINALS, 1) if re.search(rf"\b{word}\b", words)), None)


def is_weekday(label: object) -> bool:
    return bool(re.match(rf"{_WEEKDAY}\b", _words(label)))


def is_heading(label: object) -> bool:
    """Whether a cell names a kind of thing ("Bus no.", "I/J") rather than one thing ("Bus 1", "Ann")."""
    text = key_of(label)
    if re.search(r"[0-9]", text):
        return False
    nouns = rf"(?:\w+ )?{_LINES}(?: \w\w+)*|{_PEOPLE}|{_JOBS}"
    return bool(re.search(r"[/\\№#]", text) or re.fullmatch(nouns, _words(label)))


def is_note(label: object) -> bool:
    text = key_of(label)
    opening = r"[*#†]|(?:notes?|nb|source|prepared|updated|generated|exported|примітка|примечание|джерело|источник)\b"
    return bool(re.match(opening, text)) or (len(text.split()) > 4 and not text.endswith("]")) or " = " in text


def shape_of(label: object) -> str:
    """What the labels of one series share: "bus #" for Bus 1 and Bus 2, "#" for A and B or for Mon and Tue."""
    return re.sub(rf"[0-9]+|\b\w\b|\b{_WEEKDAY}\b", "#", key_of(label))


def resembles(label: object, others: list[object]) -> bool:
    """Whether `label` is one of a series with the others."""
    own = shape_of(label)
    return "#" in own and any(shape_of(other) == own for other in others)
