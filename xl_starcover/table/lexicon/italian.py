"""Italian."""

from .meanings import CellMeaning, Meaning

HEADINGS = {
    Meaning.PERSON: (
        "autista, autisti, conducente, conducenti, dipendente, dipendenti, lavoratore, lavoratori, operaio, operai, "
        "studente, studenti, alunno, alunni, docente, docenti, volontario, volontari, candidato, persona, persone, "
        "giocatore"
    ),
    Meaning.JOB: (
        "progetto, progetti, compito, compiti, lavoro, lavori, turno, turni, percorso, percorsi, linea, linee, "
        "veicolo, veicoli, corsi, attività, mansione, giorno"
    ),
    Meaning.NAME: "nome, cognome",
    Meaning.NOTES: "commento, commenti, osservazioni",
    Meaning.GIVEN_NAME: "nome",
    Meaning.FAMILY_NAME: "cognome",
    Meaning.LABEL: "nome, numero, autista, linea",
    Meaning.ID: "numero, codice, matricola",
    Meaning.ADDRESS: "indirizzo",
    Meaning.PHONE: "telefono",
    Meaning.DAY: "giorno",
    Meaning.TOTAL: "totale, totali",
    Meaning.SUM: "somma",
    Meaning.CREW: "equipaggio, posti, fabbisogno, necessari, numero di posti, numero posti, numero di persone",
    Meaning.CAPACITY: "capacità, capienza",
    Meaning.MOST: "massime, massimo, massima, al massimo, limite",
    Meaning.LEAST: "minime, minimo, minima, almeno",
    Meaning.NAMELIKE: "ora, dal, alle, massimo",
    Meaning.ROOM: "capacità, capienza, posti",
    Meaning.LOAD: "carico",
    Meaning.NEEDED: "necessari, necessarie, richiesti, richieste",
    Meaning.HOW_MANY: "quanti, quante",
    Meaning.SUPPLY: "offerta, scorte, produzione",
    Meaning.DEMAND: "domanda, fabbisogno, richiesta",
    Meaning.MEASURE: "ore, tariffa, distanza, durata, età, anzianità, quantità, peso, stipendio, priorità",
    Meaning.UNIT: "tariffa",
    Meaning.TURN: "priorità, anzianità, ordine",
    Meaning.WAGES: "costo, costi, paga, stipendio, prezzo, prezzi",
    Meaning.RANKS: "ordine, classifica, graduatoria",
    Meaning.SCORES: "punteggio, punteggi, punti, profitto, profitti, valutazione, idoneità, efficienza, soddisfazione",
    Meaning.PROFIT: "profitto, profitti",
    Meaning.TIMES: "tempo, tempi, durata, minuti, secondi",
    Meaning.DISTANCES: "distanza, distanze",
    Meaning.ANSWERS: "risposta, risposte, disponibilità",
    Meaning.CHOICE: "scelta, scelte, opzione",
    Meaning.RESERVE: "riserva, alternativa",
    Meaning.NEGATIVE: "non disponibile, indisponib*, conflitto, conflitti, assen*, ferie",
    Meaning.FIRST: "primo, prima",
    Meaning.SECOND: "secondo, seconda",
    Meaning.THIRD: "terzo, terza",
    Meaning.FOURTH: "quarto, quarta",
    Meaning.FIFTH: "quinto, quinta",
    Meaning.OF: "di, del, dei",
    Meaning.DENIAL: "senza, tranne",
    Meaning.OPENS_A_NOTE: "nota, fonte",
    Meaning.START: "inizio, dalle, dal, partenza",
    Meaning.END: "fine, alle, arrivo",
    Meaning.UNTIL: "alle, al",
    Meaning.AND: "e",
    Meaning.DATE: "data, giorno, giorni",
    Meaning.WEEK: "settiman*",
    Meaning.DAILY: "giornalier*",
    Meaning.MONTH: "mese, mensil*",
    Meaning.HOURS: "ore, ora",
    Meaning.MINUTES: "minuti",
    Meaning.LENGTH: "durata",
    Meaning.RATE: "tariffa, paga, oraria",
    Meaning.CONTRACT: "contratt*",
    Meaning.SKILL: "patente, patenti, abilitazion*, competenz*",
    Meaning.AWAY: "riposo, riposi, liberi",
    Meaning.AVAILABLE: "disponib*",
    Meaning.SHIFT_NAME: "mattina, pomeriggio, sera, notte",
    Meaning.GROUP: "gruppo, reparto, squadra",
    Meaning.STATUS: "stato, attivo",
    Meaning.WISH: "richiesta di, richieste, desiderata",
    Meaning.NIGHT: "notte, notti",
    Meaning.OVERTIME: "straordinari, straordinario",
    Meaning.BIRTH: "nascita",
}
CELLS = {
    CellMeaning.KEEN: "preferito",
    CellMeaning.YES: "sì, vero, disponibile",
    CellMeaning.NOBODY: "riposo, libero, scoperto, nessuno",
    CellMeaning.MAYBE: "forse, se necessario",
    CellMeaning.NO: "falso, non disponibile",
    CellMeaning.NO_CHOICE: "nessuno, nessuna",
    CellMeaning.EVERY: "tutti",
    CellMeaning.PRESENT: "attivo, attiva",
    CellMeaning.GONE: "cessato, cessata, inattivo, annullato",
}
WEEKDAYS = "lunedì; martedì; mercoledì; giovedì; venerdì; sabato; domenica"
SHORT_WEEKDAYS = "lun; mar; mer; gio; ven; sab; dom"
MONTHS = (
    "gen, gennaio; febbraio; marzo; aprile; mag, maggio; giu, giugno; lug, luglio; agosto; settembre; ott, ottobre; "
    "novembre; dicembre"
)
