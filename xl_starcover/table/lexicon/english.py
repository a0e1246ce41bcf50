"""English."""

from .meanings import CellMeaning, Meaning

HEADINGS = {
    Meaning.PERSON: (
        "driver, employee, worker, person, people, staff, student, pupil, child, children, reviewer, referee, "
        "member, volunteer, teacher, tutor, professor, instructor, nurse, doctor, swimmer, runner, athlete, player, "
        "operator, agent, candidate, applicant, participant, camper, resident, technician, guard, contractor, "
        "intern, judge, carer, caregiver, cleaner, officer, respondent, who"
    ),
    Meaning.JOB: (
        "bus, buses, route, trip, run, vehicle, shift, duty, duties, project, paper, submission, task, job, club, "
        "class, classes, course, topic, slot, session, role, position, activity, activities, workshop, stroke, "
        "event, station, site, room, day, date, line, assignment, review, tour"
    ),
    Meaning.NAME: "name, surname, first name, firstname, given name, last name, lastname, family name",
    Meaning.CONTACT: "mail, email",
    Meaning.NOTES: "note, comment, remark, reason, why, description",
    Meaning.GIVEN_NAME: "first name, firstname, given name, forename",
    Meaning.FAMILY_NAME: "last name, lastname, family name, surname",
    Meaning.LABEL: (
        "bus, buses, route, routes, trip, trips, line, vehicle, shift, shifts, driver, drivers, name, names, "
        "first name, given name, last name, family name, id, no, nr, number, row, rows, column, staff, employee, "
        "worker, person, people, project, student, reviewer, paper, task, job, team, label, index, code, date, day, "
        "wage, wages, cost, costs"
    ),
    Meaning.ID: (
        "id, no, nr, num, number, number of, no of, code, index, ref, payroll id, payroll no, payroll number, "
        "personnel no, personnel number, roll no, roll number"
    ),
    Meaning.DAY: "day",
    Meaning.TOTAL: "total, totals, subtotal, subtotals, sum",
    Meaning.AVERAGE: "average, avg, mean",
    Meaning.CREW: "h, crew, crew size, places, slots, seats, needed, required, need, demand, headcount",
    Meaning.CAPACITY: "capacity, capacities, quota",
    Meaning.USES: "uses",
    Meaning.LEAST_CREW: "at least",
    Meaning.MOST: "max, maximum, most, at most, up to, limit",
    Meaning.LEAST: "min, minimum, at least, least",
    Meaning.ROOM: "cap, capacity, spaces, spots, vacancies, size, crew size, load",
    Meaning.LOAD: "load",
    Meaning.NEEDED: "needed, required, req, reqd, wanted, need, needs",
    Meaning.HOW_MANY: "number of, no of, num, how many",
    Meaning.SUPPLY: "supply, supplies, stock, stocks, available, inventory, production",
    Meaning.DEMAND: "demand, demands, orders, requirement, requirements",
    Meaning.MEASURE: (
        "hours, hrs, rate, rates, km, miles, distance, duration, length, minutes, weight, priority, salary, age, "
        "seniority, budget, qty, quantity, amount, price, experience, allowance, bonus"
    ),
    Meaning.UNIT: "hours, hrs, rate, rates, km, age, id",
    Meaning.UNCOUNTED: "days, skills",
    Meaning.TURN: "priority, seniority, rank, ranking, turn, order, pick, hire, hired, since, date",
    Meaning.NAMELIKE: "max, min, price, miles, cap, no",
    Meaning.WAGES: "wage, wages, cost, costs, pay, price, prices, fee, fees, penalty",
    Meaning.RANKS: "rank, ranks, ranking, rankings, ranked, order",
    Meaning.SCORES: (
        "score, scores, profit, profits, rating, ratings, rate the, rate each, rate your, points, revenue, sales, "
        "benefit, benefits, utility, affinity, suitability, aptitude, match, compatibility, skill, skills, "
        "proficiency, similarity, happiness, satisfaction, efficiency, productivity, higher is better"
    ),
    Meaning.PROFIT: "profit, profits",
    Meaning.TIMES: "time, times, minutes, seconds, duration, durations",
    Meaning.DISTANCES: "distance, distances, km, miles, mileage",
    Meaning.ANSWERS: "bid, bids, preference, preferences, availability, answer, answers, response, responses",
    Meaning.PREFERENCE: "pref*",
    Meaning.CHOICE: "choice, choices, pref*, pick, picks, wish, wishes",
    Meaning.RESERVE: "reserve, fallback, backup, back-up, alternative, alternate, otherwise, last resort, plan b",
    Meaning.NEGATIVE: (
        "not, cannot, can't, unable, unavailab*, conflict*, absen*, holiday, holidays, days off, exclu*, avoid"
    ),
    Meaning.FIRST: "first, top",
    Meaning.SECOND: "second, runner-up",
    Meaning.THIRD: "third",
    Meaning.FOURTH: "fourth",
    Meaning.FIFTH: "fifth",
    Meaning.SIXTH: "sixth",
    Meaning.SEVENTH: "seventh",
    Meaning.EIGHTH: "eighth",
    Meaning.NINTH: "ninth",
    Meaning.TENTH: "tenth",
    Meaning.ORDINAL_ENDING: "st, nd, rd, th",
    Meaning.OF: "of",
    Meaning.PER: "per, a, an, each",
    Meaning.FILLER: "grand, sub, per, by, for, all, col, pay",
    Meaning.DENIAL: "non, not, no, except, without",
    Meaning.OPENS_A_NOTE: "note, notes, nb, source, prepared, updated, generated, exported",
    Meaning.START: (
        "start, starts, starting, begin, begins, from, sign on, signon, book on, clock in, time in, report, depart, "
        "first day, first date, departs, departure, dep, pull out, pickup"
    ),
    Meaning.END: (
        "end, ends, ending, leaving, finish, finishes, to, until, till, sign off, signoff, book off, clock out, "
        "last day, last date, time out, arrive, arrives, arrival, arr, pull in, dropoff, returns"
    ),
    Meaning.UNTIL: "to, until, till, through, thru",
    Meaning.AND: "and",
    Meaning.DATE: "date, dates, day, days, weekday, weekdays, when",
    Meaning.WEEK: "week, weeks, weekly, wk",
    Meaning.DAILY: "daily",
    Meaning.MONTH: "month, monthly",
    Meaning.HOURS: "hours, hour, hrs, hr, h",
    Meaning.MINUTES: "minutes, mins, min",
    Meaning.LENGTH: "duration, length",
    Meaning.PHONE: "phone, telephone, tel, mobile, cellphone, contact, badge",
    Meaning.ADDRESS: "address, postcode, post code, zip code",
    Meaning.BREAK: "break, breaks, lunch, meal",
    Meaning.UNPAID: "unpaid",
    Meaning.RETURN: "back, return, returns, returning",
    Meaning.RATE: "rate, rates, hourly",
    Meaning.CONTRACT: "contract, contracted, guaranteed",
    Meaning.SKILL: (
        "licence, licences, license, licenses, skill, skills, qualif*, certif*, endorsement, endorsements, "
        "competenc*, requires"
    ),
    Meaning.AWAY: "away, off, leave, vacation, vacations, sick, pto",
    Meaning.LEAVE: "leave, vacation, vacations, holiday, holidays, sick, sickness, pto",
    Meaning.AVAILABLE: "available, availability, works, working, workdays",
    Meaning.CHOSEN: "assigned, chosen, selected, rostered, allocated, decision, amount, flow",
    Meaning.SHIFT_NAME: "early, late, night, day, morning, afternoon, evening, middle, mid, am, pm",
    Meaning.GROUP: "group, grade, band, team, depot, ward, department, dept, base, location, area, branch, region",
    Meaning.STATUS: "status, active, employed",
    Meaning.WISH: "wish, wishes, request, requests, requested, pref*",
    Meaning.NIGHT: "night, nights",
    Meaning.REST: "rest",
    Meaning.OVERTIME: "overtime, ot",
    Meaning.BIRTH: "birth, birthday, birthdate, born, dob, age",
    Meaning.FORTNIGHT: "fortnight, fortnightly, biweekly, bi-weekly",
    Meaning.PATTERN: "weekend, weekends, in a row, consecutive, running, spreadover",
    Meaning.RULE: "rule, rules, constraint, constraints",
    Meaning.WHICH: "which",
    Meaning.PERIOD: "period",
    Meaning.WEIGHT: "weight, weights, penalty, importance",
    Meaning.THEN: "then, followed by",
}
# Of the nouns for jobs and people. The others take an s, and those that are None have no plural to count in.
PLURALS = {
    "person": "people",
    "child": "children",
    "bus": "buses",
    "class": "classes",
    "duty": "duties",
    "activity": "activities",
    "staff": None,
    "who": None,
}
CELLS = {
    CellMeaning.KEEN: "preferred, prefer, eager, love, ideal, favourite, favorite",
    CellMeaning.YES: "yes, y, ok, okay, true, can, available, free, willing",
    CellMeaning.MAYBE: (
        "maybe, (ok), (yes), if need be, ifneedbe, if needed, if necessary, perhaps, possibly, in a pinch, "
        "not preferred, available but not preferred"
    ),
    CellMeaning.NO: (
        "no, n, false, cannot, can't, can’t, unavailable, not available, not willing, busy, off, leave, on leave, "
        "sick, holiday, forbidden, impossible"
    ),
    CellMeaning.CONFLICT: "conflict, coi",
    CellMeaning.RELUCTANCE: "no",
    CellMeaning.NO_WAGE: "n/a, na, n.a., inf, +inf, infinity, nan",
    CellMeaning.NO_CHOICE: "none, (none), no preference, no preferences, no prefs, noprefs, nothing, no choice, null",
    CellMeaning.NOBODY: (
        "unfilled, not filled, vacant, vacancy, open, empty, nobody, no one, tba, tbc, tbd, not assigned, unassigned, "
        "uncovered, free, rest, rest day, rd, day off, away, annual leave, vacation"
    ),
    CellMeaning.MORNING: "am, a.m, a m, a. m",
    CellMeaning.AFTERNOON: "pm, p.m, p m, p. m",
    CellMeaning.EVERY: "all, any, daily, every day, everyday",
    CellMeaning.WORKDAYS: "weekday, weekdays",
    CellMeaning.WEEKEND: "weekend, weekends",
    CellMeaning.NOON: "noon, midday",
    CellMeaning.MIDNIGHT: "midnight",
    CellMeaning.PRESENT: "active, current, employed, in post, confirmed, planned, scheduled, approved, granted",
    CellMeaning.GONE: (
        "left, leaver, has left, inactive, resigned, retired, terminated, dismissed, former, suspended, "
        "cancelled, canceled, rejected, declined, denied, refused, withdrawn"
    ),
}
WEEKDAYS = (
    "mon, monday; tue, tues, tuesday; wed, wednesday; thu, thur, thurs, thursday; fri, friday; sat, saturday; sun, "
    "sunday"
)
SHORT_WEEKDAYS = "mo; tu; we; th; fr; sa; su"
MONTHS = (
    "jan, january; feb, february; mar, march; apr, april; may; jun, june; jul, july; aug, august; sep, sept, "
    "september; oct, october; nov, november; dec, december"
)
