"""What the rules in use have to say, in the table's own nouns."""

from ..answer import Answer
from ..solver import Rule
from ..solver.model.wording import TableWords, Tags, Wording
from .terms import as_written, in_prose


def heading_of(answer: Answer, rule: Rule) -> str:
    """What the table calls one of the rule's things, such as Day for a slot."""
    return answer.table.terms.headings.get(rule.name, rule.noun)


def wordings(answer: Answer) -> dict[Rule, Wording]:
    """Each rule in use with its wording, in their order."""
    table, worst = answer.table, answer.cover.worst
    job, worst_cell = in_prose(table.terms.job), None if worst is None else as_written(table, worst)
    return {
        rule: rule.wording(answer.cover.request, TableWords(job, in_prose(heading_of(answer, rule)), worst_cell))
        for rule in answer.cover.request.rules
    }


def said_by_rules(answer: Answer, part: str) -> list[str]:
    """One part of `Wording`, from each rule that has it."""
    return [text for wording in wordings(answer).values() if (text := getattr(wording, part))]


def below_minimum_words(answer: Answer) -> tuple[str, str] | None:
    """A rule's own flag and heading for the jobs that are below their minimum, if one has any."""
    return next((wording.below_minimum for wording in wordings(answer).values() if wording.below_minimum), None)


def tags(answer: Answer) -> list[tuple[str, Tags]]:
    """What the rules call each job or person, after a heading. Times come first."""
    found = [(heading_of(answer, rule), tagged) for rule in answer.cover.request.rules if (tagged := rule.tags)]
    return sorted(found, key=lambda entry: not entry[1].are_times)
