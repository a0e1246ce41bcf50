"""Invented rosters in clock time, as the arguments of `solve`."""

import numpy as np


def paid_by_the_hour(rng, starts, hours, people, barred=0.2):
    wages = np.outer(hours, rng.integers(70, 130, people) / 4).round(2)
    return {
        "wages": np.where(rng.random(wages.shape) < barred, np.nan, wages),
        "starts": starts,
        "ends": starts + hours,
    }


def shifts(rng, a_day=12, people=22, days=7):
    """Earlies, lates and nights."""
    count = a_day * days
    starts = (
        24 * np.repeat(np.arange(days), a_day) + rng.choice([6, 6, 14, 14, 22], count) + rng.integers(-4, 5, count) / 4
    )
    limits = {"rest": 11, "days_in_a_row": 4, "period": "week", "max_hours": 40, "min_hours": 16}
    return paid_by_the_hour(rng, starts, rng.integers(26, 37, count) / 4, people) | {"h": 1} | limits


def trips(rng, count=160, people=32):
    """One day, with two rush hours."""
    starts = np.round(12 * np.clip(rng.normal(rng.choice([8, 12.5, 17], count), 1.8), 5, 22)) / 12
    limits = {"turnaround": 0.25, "max_hours": 8}
    return paid_by_the_hour(rng, np.round(4 * starts) / 4, rng.integers(2, 9, count) / 4, people) | {"h": 1} | limits


def split_duties(rng, a_day=30, people=24, days=7):
    """Pieces of two to five hours, of which a person may take several in a day. Each pair has a wage of its own."""
    count = a_day * days
    starts = 24 * np.repeat(np.arange(days), a_day) + rng.integers(20, 80, count) / 4
    problem = paid_by_the_hour(rng, starts, rng.integers(8, 21, count) / 4, people)
    problem["wages"] += rng.integers(0, 30, problem["wages"].shape)
    return problem | {"h": 1, "rest": 11, "turnaround": 0.5, "days_in_a_row": 5, "period": "week", "max_hours": 40}
