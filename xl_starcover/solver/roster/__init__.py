"""The search for a roster: the jobs have potentials, and each person chooses their best whole line.

People's lines touch each other only through limits on crews. So each limit gets a potential, and a quadratic pull
towards keeping it. That is an augmented Lagrangian, solved one person at a time as in ADMM: Boyd and others,
"Distributed optimization and statistical learning via the alternating direction method of multipliers" (2011).

    line       one person's jobs, in order of time
    pattern    the product of a person's state machines over the days
    counter    one period of one count, such as the hours of the second week
    toll       the price that stands in for a counter's bounds, where a line is relaxed to a shortest path
    label      the beginning of a line, with its exact counters and timers
    pull       what a crew pays for straying from its limit. It falls while the potentials settle, and then rises
    round      one turn for each person, after which the potentials move

    tables.py, layout.py, patterns.py, counters.py    the problem as arrays
    shortlist.py, relaxed.py, beam.py                 one person's best line
    tolls.py, corridors.py                            what steers it towards the counters' bounds
    rounds.py, market.py, annealing.py                the rounds, and how the pull moves between them
    search.py, standing.py, bounds.py                 what to run, and how far from the best its result can be
    constraints.py, diagram.py, sums.py               the lines for HiGHS, which proves a small roster
"""
