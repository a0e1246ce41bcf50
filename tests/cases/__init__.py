"""Invented tables, shaped like those that planners keep. Each folder's index.json has an entry for each file.

    tables     layouts and margins
    files      one small table, saved in odd but real ways
    readings   tables that are easy to misread
    rosters    times, hours, grades and seniority
    depots     duties and staff lists that need the right defaults

An entry says what the table `means`, the `args` that its user would give, and the `most_questions` that it may cost.
Its right answer is `pairs` (job, person and any amount, either way round), or a `total` and the places `assigned`.
`result_names` are words that the result must hold. `message_names` is what a refusal or a question must name.
"""

import json
from pathlib import Path

CASES = Path(__file__).parent


def cases_in(folder):
    """Each entry of the index by its file's name, with the file's `path` added."""
    index = json.loads((CASES / folder / "index.json").read_bytes())
    return {case["file"]: case | {"path": CASES / folder / case["file"]} for case in index}
