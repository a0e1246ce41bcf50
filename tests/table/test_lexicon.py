"""Headings in ten languages, and that a word needs to stand in one place only."""

import pytest

from tests.table.reading import offered, read
from xl_starcover.table.fields import USES, H, counts_headed, heads_a_margin
from xl_starcover.table.headings import terms_of
from xl_starcover.table.lexicon import LANGUAGES, Meaning

# A person, a crew, most shifts, a total, a score, and a first and a second choice.
HEADINGS = [
    ("Driver", "Drivers needed", "Max shifts", "Total", "Aptitude", "First choice", "Second choice"),
    ("Водій", "Кількість водіїв", "Макс. змін", "Разом", "Бали", "Перший вибір", "Другий вибір"),
    ("Водитель", "Кол-во водителей", "Максимум смен", "Итого", "Баллы", "Первый выбор", "Второй выбор"),
    ("Fahrer", "Anzahl Fahrer", "Max. Schichten", "Summe", "Eignung", "Erstwunsch", "Zweitwunsch"),
    ("Conducteur", "Personnes nécessaires", "Maximum de postes", "Total général", "Gains", "Vœu 1", "Vœu 2"),
    ("Conductor", "Plazas", "Maximo de turnos", "Totales", "Puntuación", "Primera opción", "Segunda opción"),
    ("Motorista", "Vagas", "Máximo de turnos", "Total geral", "Pontuação", "1ª escolha", "2ª escolha"),
    ("Autista", "Autisti necessari", "Massimo turni", "Totale", "Punteggio", "Prima scelta", "Seconda scelta"),
    ("Kierowca", "Liczba kierowców", "Maks. zmian", "Razem", "Punkty", "Pierwszy wybór", "Drugi wybór"),
    ("Bestuurder", "Aantal personen", "Maximaal diensten", "Totaal", "Punten", "Eerste keuze", "Tweede keuze"),
]


@pytest.mark.parametrize(("person", "crew", "most", "total", "score", "first", "second"), HEADINGS)
def test_common_headings_need_no_question(person, crew, most, total, score, first, second):
    table = read([[None, "Ann", "Bo", crew], ["Pier", 41, 52, 1], ["Zoo", 47, 43, 2], [most, 2, 1], [total, 88, 95]])
    assert (table.rules, table.shape) == ({"h": [1, 2], "uses": [2, 1]}, (2, 2))
    people_down = [[person, "Pier", "Zoo"], ["Ann", 41, 52], ["Bo", 47, 60], ["Cy", 55, 49], ["Di", 43, 58]]
    assert read(people_down, "h=2").row_labels == ["Pier", "Zoo"]
    assert offered([[score], [None, "Ann", "Bo"], ["Pier", 41, 52], ["Zoo", 47, 43]])[0] == "maximize=yes"
    assert read([[person, second, first], ["Ann", "Art", "Judo"], ["Bo", "Judo", "Art"]]).row_labels == ["Judo", "Art"]


@pytest.mark.parametrize("language", LANGUAGES, ids=lambda language: language.__doc__)
def test_every_word_is_found_and_has_its_effect(language):
    counts = {
        Meaning.CREW: (H,),
        Meaning.CAPACITY: (H, USES),
        Meaning.TOTAL: (),
        Meaning.NOTES: (),
        Meaning.USES: (USES,),
    }
    for meaning, entries in language.HEADINGS.items():
        for entry in entries.replace("*", "").split(", "):
            (term,) = terms_of(entry)
            assert meaning in term.meanings
            assert meaning not in counts or (heads_a_margin(entry), counts_headed(entry)) == (True, counts[meaning])


@pytest.mark.parametrize(
    "name", ["Suma", "Massimo", "Máximo", "Di", "Dom", "Media", "Somme", "Nombre de alumno", "Driver Max"]
)
def test_a_name_is_never_taken_at_its_word(name):
    assert not heads_a_margin(name)


def test_short_days_count_only_where_all_the_labels_are_days():
    rows = [[None, "Mo", "Di", "Mi"], ["Ann", 41, 52, 47], ["Bo", 47, 43, 58]]
    assert read(rows, "h=1; uses=2").transposed
    assert not read([[None, "Mo", "Di", "Ed"], *rows[1:]], "h=1; uses=2").transposed
