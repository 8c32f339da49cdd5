"""The layouts of Moodle and Blackboard, where the text of a question is beside each answer."""

from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from edusat.errors import InputError
from edusat.exercises.marking.columns import Matcher
from edusat.exercises.marking.headers import LONGEST_HEADER, Role, key_of, role_of
from edusat.exercises.marking.spreadsheets import Row, visible
from edusat.messages import Message
from edusat.words import identity, pieces

_QUESTION = {"question", "questiontext", "pregunta", "textodelapregunta", "exercise", "ejercicio"}
_ANSWER = {"answer", "response", "respuesta"}
_QUESTION_ID = {"questionid", "iddepregunta", "iddelapregunta", "identificadordepregunta"}


class Reply(NamedTuple):
    place: str  # the number of the question in the quiz
    question: str
    answer: str


@dataclass
class Attempt:
    rows: list[Row]
    replies: list[Reply]


def question_pairs(header: list[str]) -> dict[str, tuple[int, int]]:
    """The columns "Question 1" and "Response 1", by their number; it is "" if they have none."""
    questions, answers = _numbered(header, _QUESTION), _numbered(header, _ANSWER)
    return {place: (questions[place], answers[place]) for place in questions if place in answers}


def _numbered(header: list[str], words: Collection[str]) -> dict[str, int]:
    keys = [key_of(cell).partition(" ") for cell in header]
    return {
        number: column
        for column, (word, _, number) in enumerate(keys)
        if word in words and (number == "" or number.isdigit())
    }


def attempts_in(header: list[str], rows: list[Row]) -> list[Attempt]:
    pairs = question_pairs(header)
    if list(pairs) == [""]:
        return _gathered(header, rows, *pairs[""])
    return [
        Attempt([row], [Reply(n, row.cell(q), row.as_typed(a)) for n, (q, a) in pairs.items()])
        for row in rows
    ]


def _gathered(header: list[str], rows: list[Row], question: int, answer: int) -> list[Attempt]:
    """With a row for each student and question, a question that returns starts a new attempt."""
    others = [column for column in range(len(header)) if column not in (question, answer)]
    who = [column for column in others if role_of(header[column]).identifies]
    who = who or [column for column in others if role_of(header[column]) is Role.UNKNOWN][:1]
    codes = [column for column in who if not role_of(header[column]).is_name]
    numbers = [column for column in others if role_of(header[column]) is Role.ATTEMPT]
    id_column = _numbered(header, _QUESTION_ID).get("")
    attempts: dict[tuple[tuple[str, ...], int], Attempt] = {}
    seen: Counter[tuple[tuple[str, ...], str]] = Counter()
    for row in rows:
        # A name may be spelled in two ways, so it is used only if there is nothing better.
        telling = codes if any(row.cell(column) for column in codes) else who
        person = tuple(identity(row.cell(column)) for column in telling + numbers)
        label = row.cell(question if id_column is None else id_column)
        seen[person, label] += 1
        attempt = attempts.setdefault((person, seen[person, label]), Attempt([], []))
        place = "" if id_column is None else "".join(pieces(label[:LONGEST_HEADER])[-1:])
        attempt.rows.append(row)
        attempt.replies.append(Reply(place, row.cell(question), row.as_typed(answer)))
    return list(attempts.values())


def answers_by_exercise(
    attempts: list[Attempt], matcher: Matcher
) -> tuple[list[dict[str, str]], bool]:
    """The answers of each attempt, and whether the questions were only matched in order."""

    @cache
    def named(question: str) -> str | None:
        return matcher.in_question(visible(question))

    replies = [reply for attempt in attempts for reply in attempt.replies]
    in_order = {str(number): name for number, name in enumerate(matcher.names, 1)}
    places = {reply.place for reply in replies}
    found = {named(reply.question) for reply in replies} - {None}
    by_place: dict[str, str] = {}
    if not found and all(name.isdigit() for name in matcher.names):
        by_place = {place: name for place in places if (name := matcher.in_question(place))}
    elif (
        len(found) < len(in_order)
        and places == set(in_order)
        and all(named(each.question) in (None, in_order[each.place]) for each in replies)
    ):
        by_place = in_order
    if by_place:
        _require_one_order(attempts)
    tables = []
    for attempt in attempts:
        answers: dict[str, str] = {}
        for reply in attempt.replies:
            name = named(reply.question) or by_place.get(reply.place)
            if name in answers:
                raise InputError(
                    Message(
                        "two questions of row {row} are both named for exercise {name}",
                        row=attempt.rows[0].number,
                        name=name,
                    )
                )
            if name:
                answers[name] = reply.answer
        tables.append(answers)
    return tables, by_place is in_order


def _require_one_order(attempts: list[Attempt]) -> None:
    orders: defaultdict[tuple[str, ...], set[tuple[str, ...]]] = defaultdict(set)
    for attempt in attempts:
        questions = tuple(reply.question for reply in sorted(attempt.replies))
        orders[tuple(sorted(questions))].add(questions)
    if any(len(each) > 1 for each in orders.values()):
        raise InputError(
            Message(
                "the students had the questions in different orders; start the text of each"
                " question with the name of its exercise"
            )
        )
