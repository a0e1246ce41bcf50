"""Polish."""

from .meanings import CellMeaning, Meaning

HEADINGS = {
    Meaning.PERSON: (
        "kierowca, kierowcy, kierowców, pracownik, pracownicy, pracowników, uczeń, uczniowie, uczniów, studenci, "
        "studentów, nauczyciel, wolontariusz, kandydat, uczestnik, osoba, osoby, osób"
    ),
    Meaning.JOB: (
        "projekt, projekty, zadanie, zadania, zadań, zmiana, zmiany, zmian, trasa, trasy, tras, linia, pojazd, "
        "autobus, kursy, kursów, temat, stanowisko, dyżur, dyżury, dyżurów, dzień"
    ),
    Meaning.NAME: "imię, nazwisko, nazwa",
    Meaning.NOTES: "uwagi, uwaga, komentarz, komentarze",
    Meaning.GIVEN_NAME: "imię",
    Meaning.FAMILY_NAME: "nazwisko",
    Meaning.LABEL: "nazwa, numer, kierowca, trasa",
    Meaning.ID: "numer, kod, lp",
    Meaning.ADDRESS: "adres",
    Meaning.PHONE: "telefon",
    Meaning.DAY: "dzień",
    Meaning.TOTAL: "razem, ogółem, łącznie",
    Meaning.SUM: "suma",
    Meaning.AVERAGE: "średnia",
    Meaning.CREW: "załoga, obsada, miejsca, liczba miejsc, limit miejsc, potrzeba",
    Meaning.CAPACITY: "pojemność",
    Meaning.MOST: "maksymalne, maks, maksimum, maksymalnie, maksymalna, najwyżej",
    Meaning.LEAST: "minimalne, minimalnie, minimalna, co najmniej",
    Meaning.ROOM: "pojemność, miejsca",
    Meaning.LOAD: "obciążenie",
    Meaning.NEEDED: "potrzeba, potrzebni, wymagana, wymagani",
    Meaning.HOW_MANY: "liczba, ilość, ile",
    Meaning.SUPPLY: "podaż, zapas, zapasy, produkcja",
    Meaning.DEMAND: "popyt, zapotrzebowanie",
    Meaning.MEASURE: "godziny, godzin, stawka, odległość, wiek, staż, ilość, waga, priorytet",
    Meaning.UNIT: "godziny, godzin, stawka, wiek",
    Meaning.TURN: "priorytet, staż, kolejność",
    Meaning.NAMELIKE: "maks",
    Meaning.WAGES: "koszt, koszty, płaca, wynagrodzenie, ceny",
    Meaning.RANKS: "kolejność, ranga",
    Meaning.SCORES: "punkty, punktacja, ocena, oceny, zysk, zyski, wydajność, efektywność",
    Meaning.PROFIT: "zysk, zyski",
    Meaning.TIMES: "czas, czasy, minuty, sekundy",
    Meaning.DISTANCES: "odległość, odległości",
    Meaning.ANSWERS: "odpowiedź, odpowiedzi, dostępność",
    Meaning.CHOICE: "wybór, wyboru, życzenie",
    Meaning.RESERVE: "rezerw*, zapasow*",
    Meaning.NEGATIVE: "nie, niedostępn*, nieobecn*, konflikt*, urlop",
    Meaning.FIRST: "pierwsz*",
    Meaning.SECOND: "drugi, druga, drugie, drugiego",
    Meaning.THIRD: "trzeci*",
    Meaning.FOURTH: "czwarty, czwarta",
    Meaning.FIFTH: "piąty, piąta",
    Meaning.PER: "na",
    Meaning.DENIAL: "nie, bez, oprócz",
    Meaning.OPENS_A_NOTE: "uwaga, źródło",
    Meaning.START: "początek, rozpoczęci*, od, odjazd",
    Meaning.END: "koniec, zakończeni*, do, przyjazd",
    Meaning.UNTIL: "do",
    Meaning.AND: "i",
    Meaning.DATE: "data, dzień, dni",
    Meaning.WEEK: "tydzień, tygod*",
    Meaning.DAILY: "dziennie",
    Meaning.MONTH: "miesi*",
    Meaning.HOURS: "godziny, godzin, godz, godzinę",
    Meaning.MINUTES: "minuty, minut",
    Meaning.LENGTH: "czas trwania, długość",
    Meaning.BREAK: "przerwa",
    Meaning.RATE: "stawka",
    Meaning.CONTRACT: "umow*, etat",
    Meaning.SKILL: "prawo jazdy, uprawnieni*, kwalifikacj*",
    Meaning.AWAY: "wolne",
    Meaning.AVAILABLE: "dostępn*",
    Meaning.SHIFT_NAME: "rano, popołudnie, noc",
    Meaning.GROUP: "grupa, zespół, dział, oddział",
    Meaning.STATUS: "aktywny",
    Meaning.WISH: "prośba, prośby, życzenia",
    Meaning.NIGHT: "noc, noce, nocki",
    Meaning.REST: "odpoczyn*",
    Meaning.OVERTIME: "nadgodziny",
    Meaning.BIRTH: "urodzenia",
}
CELLS = {
    CellMeaning.KEEN: "chętnie",
    CellMeaning.YES: "tak, prawda, mogę",
    CellMeaning.NOBODY: "wolne, wakat, nikt",
    CellMeaning.MAYBE: "może",
    CellMeaning.NO: "nie, fałsz, nie mogę",
    CellMeaning.NO_CHOICE: "brak",
    CellMeaning.EVERY: "codziennie",
    CellMeaning.PRESENT: "aktywny, aktywna",
    CellMeaning.GONE: "nieaktywny, nieaktywna, zwolniony, odwołany",
}
WEEKDAYS = "poniedziałek; wtorek; środa; czwartek; piątek; sobota; niedziela"
SHORT_WEEKDAYS = "pn, pon; wt; śr; cz, czw; pt; sb, sob; nd, ndz"
MONTHS = (
    "sty, stycznia; lut, lutego; marca; kwi, kwietnia; maj, maja; cze, czerwca; lip, lipca; sie, sierpnia; wrz, "
    "września; paź, października; lis, listopada; gru, grudnia"
)
