"""German."""

from .meanings import CellMeaning, Meaning

HEADINGS = {
    Meaning.PERSON: (
        "fahrer, fahrerin, mitarbeiter, mitarbeiterin, mitarbeitende, arbeiter, schüler, schülerin, studenten, "
        "studierende, teilnehmer, teilnehmende, lehrer, lehrkraft, helfer, gutachter, personen, kinder"
    ),
    Meaning.JOB: (
        "schicht, schichten, linie, linien, aufgabe, aufgaben, dienst, dienste, fahrt, fahrten, touren, fahrzeug, "
        "fahrzeuge, projekt, projekte, kurs, kurse, thema, themen, auftrag, aufträge, termin, termine, datum"
    ),
    Meaning.NAME: "vorname, nachname, familienname",
    Meaning.NOTES: "bemerkung, bemerkungen, anmerkung, anmerkungen, kommentar, kommentare, notiz, notizen",
    Meaning.GIVEN_NAME: "vorname",
    Meaning.FAMILY_NAME: "nachname, familienname",
    Meaning.LABEL: "fahrer, linie, nummer",
    Meaning.ID: "nummer, kennung, matrikelnummer, personalnummer",
    Meaning.ADDRESS: "adresse, anschrift",
    Meaning.DAY: "tag",
    Meaning.TOTAL: "summe, gesamt, insgesamt, gesamtsumme, zwischensumme",
    Meaning.AVERAGE: "durchschnitt, mittelwert",
    Meaning.CREW: "besatzung, plätze, bedarf, personalbedarf, benötigt",
    Meaning.CAPACITY: "kapazität",
    Meaning.MOST: "höchststunden, höchstarbeitszeit, maximal, maximale, höchstens",
    Meaning.LEAST: "mindeststunden, minimal, minimale, mindestens",
    Meaning.ROOM: "kapazität, plätze",
    Meaning.NEEDED: "benötigt, benötigte, erforderlich",
    Meaning.HOW_MANY: "anzahl, wie viele",
    Meaning.SUPPLY: "angebot, vorrat, bestand",
    Meaning.DEMAND: "nachfrage, bedarf",
    Meaning.MEASURE: "stunden, std, stundenlohn, entfernung, dauer, alter, menge, gewicht, priorität",
    Meaning.UNIT: "stunden, std, stundenlohn",
    Meaning.TURN: "priorität, dienstalter, rang, reihenfolge",
    Meaning.NAMELIKE: "ab",
    Meaning.WAGES: "kosten, lohn, löhne, preis, preise",
    Meaning.RANKS: "rang, rangfolge, reihenfolge",
    Meaning.SCORES: "gewinn, punkte, punktzahl, bewertung, eignung, nutzen, zufriedenheit",
    Meaning.PROFIT: "gewinn",
    Meaning.TIMES: "zeit, zeiten, dauer, minuten, sekunden",
    Meaning.DISTANCES: "entfernung, entfernungen",
    Meaning.ANSWERS: "antwort, antworten, verfügbarkeit",
    Meaning.CHOICE: "*wahl, *wunsch, wünsche, präferenz*",
    Meaning.PREFERENCE: "präferenz*",
    Meaning.RESERVE: "ersatz*, alternativ*",
    Meaning.NEGATIVE: "nicht, auf keinen fall, abwesen*, urlaub, konflikt*",
    Meaning.FIRST: "erst*",
    Meaning.SECOND: "zweit*",
    Meaning.THIRD: "dritt*",
    Meaning.FOURTH: "viert*",
    Meaning.FIFTH: "fünft*",
    Meaning.OF: "der, an",
    Meaning.PER: "pro, je",
    Meaning.DENIAL: "nicht, kein, keine, ohne",
    Meaning.OPENS_A_NOTE: "hinweis, anmerkung, quelle",
    Meaning.START: "*beginn, anfang, von, ab, abfahrt, startzeit",
    Meaning.END: "ende, dienstende, schichtende, arbeitsende, endzeit, bis, ankunft",
    Meaning.UNTIL: "bis",
    Meaning.AND: "und",
    Meaning.DATE: "datum, tag, tage, wochentag, wochentage",
    Meaning.WEEK: "woche, wöchentlich*, wochenstunden, wochenarbeitszeit, kw",
    Meaning.DAILY: "täglich",
    Meaning.MONTH: "monat, monatlich*, monatsstunden",
    Meaning.HOURS: "*stunden, stunde, std, *arbeitszeit, uhr",
    Meaning.MINUTES: "minuten",
    Meaning.LENGTH: "*dauer",
    Meaning.PHONE: "telefon*, handy",
    Meaning.BREAK: "pause, pausen",
    Meaning.RATE: "stundenlohn, stundensatz",
    Meaning.CONTRACT: "vertrag*, soll, sollstunden",
    Meaning.SKILL: "führerschein*, qualifikation*, fahrerlaubnis, kenntnisse",
    Meaning.AWAY: "frei, freie, krank",
    Meaning.AVAILABLE: "verfügbar*, arbeitstage",
    Meaning.SHIFT_NAME: "früh, spät, nacht",
}
CELLS = {
    CellMeaning.KEEN: "bevorzugt, gerne",
    CellMeaning.YES: "ja, wahr, verfügbar",
    CellMeaning.NOBODY: "frei, offen, unbesetzt, niemand",
    CellMeaning.MAYBE: "vielleicht, notfalls",
    CellMeaning.NO: "nein, falsch",
    CellMeaning.NO_CHOICE: "keine",
    CellMeaning.EVERY: "alle, täglich",
    CellMeaning.WORKDAYS: "wochentags",
    CellMeaning.WEEKEND: "wochenende",
}
WEEKDAYS = "montag; dienstag; mittwoch; donnerstag; freitag; samstag; sonntag"
SHORT_WEEKDAYS = "mo; di; mi; do; fr; sa; so"
MONTHS = (
    "januar; februar; mär, mrz, märz; april; mai; juni; juli; august; september; okt, oktober; november; dez, dezember"
)
