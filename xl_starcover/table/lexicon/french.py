"""French."""

from .meanings import CellMeaning, Meaning

HEADINGS = {
    Meaning.PERSON: (
        "conducteur, conductrice, chauffeur, employé, salarié, ouvrier, élève, étudiant, étudiante, enseignant, "
        "professeur, bénévole, candidat, personne, joueur, nageur"
    ),
    Meaning.JOB: (
        "projet, tâche, trajet, tournée, ligne, véhicule, poste, créneau, créneaux, atelier, sujet, activité, cours, "
        "jour"
    ),
    Meaning.NAME: "nom, prénom, nom de famille",
    Meaning.CONTACT: "courriel",
    Meaning.NOTES: "remarque, commentaire",
    Meaning.GIVEN_NAME: "prénom",
    Meaning.FAMILY_NAME: "nom, nom de famille",
    Meaning.LABEL: "nom, numéro, conducteur, ligne",
    Meaning.ID: "numéro, identifiant, matricule",
    Meaning.ADDRESS: "adresse",
    Meaning.PHONE: "téléphone",
    Meaning.DAY: "jour",
    Meaning.TOTAL: "totaux, sous-total",
    Meaning.SUM: "somme",
    Meaning.AVERAGE: "moyenne",
    Meaning.CREW: (
        "équipage, effectif, besoin, besoins, requis, nombre de places, nb de places, nb places, nombre de personnes"
    ),
    Meaning.CAPACITY: "capacité",
    Meaning.MOST: "maximales, maxi, au plus",
    Meaning.LEAST: "minimales, au moins",
    Meaning.ROOM: "capacité",
    Meaning.NEEDED: "requis, requises, nécessaires",
    Meaning.HOW_MANY: "nb, combien",
    Meaning.SUPPLY: "offre, disponibilités",
    Meaning.DEMAND: "demande, demandes, besoin, besoins",
    Meaning.MEASURE: "heures, taux, durée, ancienneté, quantité, poids, salaire, priorité",
    Meaning.UNIT: "heures, taux",
    Meaning.TURN: "priorité, ancienneté, rang, ordre",
    Meaning.NAMELIKE: "fin, maxi",
    Meaning.WAGES: "coût, coûts, salaire, salaires, prix, tarif, tarifs",
    Meaning.RANKS: "rang, classement, ordre",
    Meaning.SCORES: "bénéfice, bénéfices, gain, gains, rendement, efficacité, affinité, compétence, compétences",
    Meaning.PROFIT: "bénéfice, bénéfices",
    Meaning.TIMES: "temps, durée, secondes",
    Meaning.ANSWERS: "réponse, réponses, disponibilité",
    Meaning.CHOICE: "choix, voeu, voeux, vœu, vœux, souhait, souhaits",
    Meaning.RESERVE: "réserve, secours, à défaut",
    Meaning.NEGATIVE: "pas, indisponib*, conflit, conflits, congé, congés",
    Meaning.FIRST: "premier, première",
    Meaning.SECOND: "deuxième, seconde",
    Meaning.THIRD: "troisième",
    Meaning.FOURTH: "quatrième",
    Meaning.FIFTH: "cinquième",
    Meaning.ORDINAL_ENDING: "er, ère, e, ème",
    Meaning.OF: "de, d, du, des",
    Meaning.PER: "par",
    Meaning.FILLER: "général",
    Meaning.DENIAL: "sans, sauf",
    Meaning.OPENS_A_NOTE: "remarque",
    Meaning.START: "début, départ, prise",
    Meaning.END: "fin, arrivée",
    Meaning.UNTIL: "à, au",
    Meaning.AND: "et",
    Meaning.DATE: "jour, jours",
    Meaning.WEEK: "semaine, hebdo*",
    Meaning.DAILY: "quotidien*",
    Meaning.MONTH: "mois, mensuel*",
    Meaning.HOURS: "heures, heure",
    Meaning.LENGTH: "durée",
    Meaning.BREAK: "pause, coupure",
    Meaning.RATE: "taux, tarif",
    Meaning.CONTRACT: "contrat, contractuel*",
    Meaning.SKILL: "permis, compétence*, habilitation*",
    Meaning.AWAY: "repos",
    Meaning.AVAILABLE: "disponib*",
    Meaning.SHIFT_NAME: "matin, soir, nuit",
    Meaning.GROUP: "équipe, dépôt, secteur",
    Meaning.STATUS: "statut, actif",
    Meaning.WISH: "souhait, souhaits, voeu, voeux, vœu, vœux, desiderata",
    Meaning.NIGHT: "nuit, nuits",
    Meaning.OVERTIME: "supplémentaires",
    Meaning.BIRTH: "naissance",
    Meaning.FORTNIGHT: "quinzaine",
}
CELLS = {
    CellMeaning.KEEN: "préféré",
    CellMeaning.YES: "oui, vrai, disponible",
    CellMeaning.NOBODY: "repos, libre, vacant, personne",
    CellMeaning.MAYBE: "peut-être, si besoin, si nécessaire",
    CellMeaning.NO: "non, faux, indisponible",
    CellMeaning.NO_CHOICE: "aucun, aucune",
    CellMeaning.EVERY: "tous, tous les jours",
    CellMeaning.WEEKEND: "week-end",
    CellMeaning.NOON: "midi",
    CellMeaning.MIDNIGHT: "minuit",
    CellMeaning.PRESENT: "actif",
    CellMeaning.GONE: "parti, partie, inactif, sorti, annulé",
}
WEEKDAYS = "lundi; mardi; mercredi; jeudi; vendredi; samedi; dimanche"
SHORT_WEEKDAYS = "lun; mar; mer; jeu; ven; sam; dim"
MONTHS = (
    "janv, janvier; févr, février; mars; avr, avril; mai; juin; juil, juillet; août; septembre; octobre; novembre; "
    "décembre"
)
