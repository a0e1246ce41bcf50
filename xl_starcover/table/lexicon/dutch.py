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
    Meaning.WEEKDAY: "maandag, dinsdag, woensdag, donderdag, vrijdag, zaterdag, zondag",
    Meaning.SHORT_WEEKDAY: "ma, di, wo, do, vr, za, zo",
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
}
CELLS = {
    CellMeaning.KEEN: "graag",
    CellMeaning.YES: "ja, waar, beschikbaar",
    CellMeaning.MAYBE: "misschien, indien nodig",
    CellMeaning.NO: "nee, onwaar",
    CellMeaning.NO_CHOICE: "geen",
}
