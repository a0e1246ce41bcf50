"""python -m tests.benchmarks [SECTION ...] [--seed N]. It prints Markdown, and fails only if totals disagree."""

import argparse
from functools import partial

from . import cliffs, depots, doors, engine, people, processes, rules, stalls, tables, waiting

SECTIONS = {
    **{group.__name__: partial(engine.against_peers, group) for group in tables.GROUPS},
    "flows": rules.flows,
    "searches": rules.searches,
    "depots": depots.race,
    "sick": depots.sick_calls,
    "large": depots.large,
    "nurses": people.nurses,
    "long_nurses": people.long_nurses,
    "wards": people.depots_and_wards,
    "gap": depots.generalised_assignment,
    "further": rules.further_answers,
    "cliffs": cliffs.cliffs,
    "growth": engine.growth,
    "first": processes.first_solves,
    "doors": doors.doors,
    "waiting": waiting.whole_processes,
    "script": processes.against_lap,
    "stalls": stalls.frequency,
}

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
parser.add_argument("--seed", type=int, default=1)
given = parser.parse_args()
if unknown := set(given.sections) - set(SECTIONS):
    parser.error(f"there is no section {unknown.pop()}")
for name in given.sections or SECTIONS:
    print(f"\n## {name}\n", flush=True)
    SECTIONS[name](given.seed)
