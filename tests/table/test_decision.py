"""The one function that takes, asks or refuses."""

from dataclasses import replace

import pytest

from xl_starcover import OpenQuestion
from xl_starcover.table.decision import IMPLAUSIBLE, LIKELY, PLAUSIBLE, SURE, Candidate, Doubt, decide

ONE, TWO = Candidate.of("One", h=1), Candidate.of("Two", h=2)


def doubt(one, two, default=None):
    return Doubt("A1", "How many?", [ONE.weighing(one), TWO.weighing(two)], default)


@pytest.mark.parametrize(("one", "two"), [(IMPLAUSIBLE, PLAUSIBLE), (LIKELY, SURE), (SURE, SURE + 1)])
def test_a_clear_winner_is_taken(one, two):
    decision = decide(doubt(one, two, default=ONE))
    assert (decision.chosen.settings, decision.is_assumed) == (TWO.settings, False)


@pytest.mark.parametrize(("one", "two"), [(PLAUSIBLE, LIKELY), (SURE, SURE)])
def test_otherwise_the_usual_answer_is_taken_and_said_or_the_reading_stops(one, two):
    decision = decide(replace(doubt(one, two), usual=ONE))
    assert (decision.chosen.settings, decision.is_assumed) == (ONE.settings, True)
    assert decision.assumption == "A1: How many? The usual answer was taken: “One”. For “Two”, set h=2."
    with pytest.raises(OpenQuestion, match=r"\(1\) One: h=1. \(2\) Two: h=2"):
        decide(doubt(one, two, default=ONE))


def test_a_default_that_wins_needs_no_option():
    assert decide(doubt(PLAUSIBLE, IMPLAUSIBLE, default=ONE)) is None
