import pytest

from tests.table.reading import CLEAN, refusal, solved
from xl_starcover.options import Options
from xl_starcover.table.grid import SheetCells
from xl_starcover.table.options_block import with_block


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("maximise", Options(maximize=True)),
        ("Maximize, full crews", Options(maximize=True, full_crews=True)),
        ("maximize transpose", Options(maximize=True, transpose=True)),
        ("uses=2, at_least=1 0; what_if=no", Options(by_field={"uses": (2,), "at_least": ([1, 0],)})),
        ("order=r1 r2 c3, steps=yes", Options(order="r1 r2 c3", steps=True)),
        ("h=North: 1, South: 3", Options(by_field={"h": ({"North": 1, "South": 3},)})),
    ],
)
def test_options_as_text(text, expected):
    assert Options().with_text(text) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("uses", "needs a value"),
        ("objective=best", "must be total or worst"),
        ("locked=North:Zed", "'North:Zed' is not a row and a column"),
        ("locked=North:Ann, South:Ann", "Ann"),
        ("h=North:1", "no entry for South"),
        ("h=1 2 3", "h"),
    ],
)
def test_a_bad_option_is_named(text, message):
    assert message in refusal(CLEAN, text)


def test_labels_with_commas_and_colons_can_be_locked():
    rows = [["Bus", "Lee, Ann", "Bo"], ["8:30 run", 9, 1], ["Late", 1, 9]]
    assert solved(rows, "locked=8:30 run:Lee, Ann, late:BO").cover.total == 18


def test_an_accent_matches_however_it_is_stored():
    assert solved([["Bus", "Zoe\u0308", "Bo"], ["North", 9, 1], ["South", 1, 9]], "locked=North:Zoë").cover.total == 18


def test_a_block_names_the_cell_of_a_bad_option():
    block = SheetCells.of([["maximize", "yes"], ["uses", "2.5"]], top=4, left=2).grid()
    with pytest.raises(ValueError, match="B5: uses must be"):
        with_block(Options(), block)


def test_options_come_back_from_their_own_text():
    options = Options().with_text(
        'h=North:1, South:3; minimize; even; per_pair=any; words=M:x, 0:2.5; keep="a; h=""b"""'
    )
    assert options.keep == ('a; h="b"',)
    assert Options().with_text(options.as_text()) == options
