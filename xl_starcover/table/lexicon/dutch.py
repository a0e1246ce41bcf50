"""Dutch."""

from .meanings import CellMeaning, Meaning

HEADINGS = {
    Meaning.PERSON: (
        "chauffeur, bestuurder, medewerker, werknemer, leerling, leerlingen, studenten, docent, docenten, "
        "vrijwilliger, deelnemer, kandidaat, persoon, personen, speler"
    ),
    Meaning.JOB: (
        "projecten, taak, taken, dienst, diensten, rit, ritten, lijn, voertuig, voertuigen, opdracht, opdrachten, "
        "cursus, onderwerp, activiteit, datum"
    ),
    Meaning.NAME: "naam, voornaam, achternaam",
    Meaning.NOTES: "opmerking, opmerkingen, toelichting",
    Meaning.GIVEN_NAME: "voornaam",
    Meaning.FAMILY_NAME: "achternaam",
    Meaning.LABEL: "naam, nummer, chauffeur, lijn",
    Meaning.ID: "nummer, studentnummer",
    Meaning.DAY: "dag",
    Meaning.TOTAL: "totaal, subtotaal, eindtotaal",
    Meaning.SUM: "som",
    Meaning.AVERAGE: "gemiddelde",
    Meaning.CREW: "bemanning, bezetting, plaatsen, plekken, aantal plaatsen, nodig, benodigd",
    Meaning.CAPACITY: "capaciteit",
    Meaning.MOST: "maximaal, hoogstens",
    Meaning.LEAST: "minimaal, minstens",
    Meaning.ROOM: "capaciteit, plaatsen",
    Meaning.NEEDED: "nodig, benodigd, benodigde",
    Meaning.HOW_MANY: "aantal, hoeveel",
    Meaning.SUPPLY: "aanbod, voorraad, productie",
    Meaning.DEMAND: "vraag, behoefte",
    Meaning.MEASURE: "uren, uurloon, tarief, afstand, duur, leeftijd, gewicht, prioriteit",
    Meaning.UNIT: "uren, uurloon, tarief, leeftijd",
    Meaning.TURN: "prioriteit, anciënniteit, volgorde",
    Meaning.NAMELIKE: "van, dag, tot",
    Meaning.WAGES: "kosten, loon, prijs, prijzen",
    Meaning.RANKS: "rangorde, volgorde",
    Meaning.SCORES: "punten, winst, beoordeling, geschiktheid, tevredenheid",
    Meaning.PROFIT: "winst",
    Meaning.TIMES: "tijd, tijden, duur, minuten, seconden",
    Meaning.DISTANCES: "afstand, afstanden",
    Meaning.ANSWERS: "antwoord, antwoorden, beschikbaarheid",
    Meaning.PREFERENCE: "voorkeur*",
    Meaning.CHOICE: "keuze, keuzes, voorkeur*, wens",
    Meaning.RESERVE: "reserve*, alternatief",
    Meaning.NEGATIVE: "niet, afwezig*, verlof, verhinderd",
    Meaning.FIRST: "eerste",
    Meaning.SECOND: "tweede",
    Meaning.THIRD: "derde",
    Meaning.FOURTH: "vierde",
    Meaning.FIFTH: "vijfde",
    Meaning.ORDINAL_ENDING: "e, ste, de",
    Meaning.OF: "van",
    Meaning.DENIAL: "niet, geen, zonder",
    Meaning.OPENS_A_NOTE: "opmerking, bron",
    Meaning.START: "begintijd, starttijd, aanvang, van, vertrek",
    Meaning.END: "eind, einde, eindtijd, tot, aankomst",
    Meaning.UNTIL: "tot, t/m",
    Meaning.AND: "en",
    Meaning.DATE: "datum, dag, dagen",
    Meaning.WEEK: "wekelijks*",
    Meaning.DAILY: "dagelijks*",
    Meaning.MONTH: "maand",
    Meaning.HOURS: "uren, uur, contracturen",
    Meaning.MINUTES: "minuten",
    Meaning.LENGTH: "duur",
    Meaning.BREAK: "pauze",
    Meaning.RATE: "uurloon, uurtarief, tarief",
    Meaning.CONTRACT: "contracturen",
    Meaning.SKILL: "rijbewij*, kwalificatie*, vaardighe*",
    Meaning.AWAY: "vrij, vrije, vakantie",
    Meaning.AVAILABLE: "beschikbaar*",
    Meaning.SHIFT_NAME: "vroeg, laat, nacht",
}
CELLS = {
    CellMeaning.KEEN: "graag",
    CellMeaning.YES: "ja, waar, beschikbaar",
    CellMeaning.NOBODY: "vrij, open, niemand",
    CellMeaning.MAYBE: "misschien, indien nodig",
    CellMeaning.NO: "nee, onwaar",
    CellMeaning.NO_CHOICE: "geen",
    CellMeaning.EVERY: "dagelijks",
    CellMeaning.WORKDAYS: "werkdagen",
}
WEEKDAYS = "maandag; dinsdag; woensdag; donderdag; vrijdag; zaterdag; zondag"
SHORT_WEEKDAYS = "ma; di; wo; do; vr; za; zo"
MONTHS = "januari; februari; mrt, maart; april; mei; juni; juli; augustus; september; oktober; november; december"
