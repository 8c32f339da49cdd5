"""Which column of a table says who the student is."""

from collections.abc import Collection

from edusat.errors import InputError
from edusat.exercises.marking.class_list import ClassList
from edusat.exercises.marking.headers import (
    Role,
    is_identifier_header,
    is_microsoft_forms,
    key_of,
    role_of,
)
from edusat.exercises.marking.spreadsheets import Row
from edusat.exercises.marking.times import moment
from edusat.messages import Message
from edusat.words import excerpt, folded, identity

Roles = dict[int, Role]  # by column

_NOBODY = {"anonymous", "anonimo", "anonima", "n/a", "-", "–", "—"}


def identifier_in(row: Row, columns: list[int]) -> str:
    cells = [row.cell(column) for column in columns]
    return " ".join(" ".join(cell for cell in cells if folded(cell[:20]) not in _NOBODY).split())


def column_roles(header: list[str], rows: list[Row], taken: Collection[int] = ()) -> Roles:
    """The role of each column that is not taken by answers."""
    roles = {column: role_of(cell) for column, cell in enumerate(header) if column not in taken}
    first_id = next((column for column in roles if key_of(header[column]) == "id"), None)
    if first_id is not None and _counts_rows(first_id, header, roles, rows):
        roles[first_id] = Role.COUNTER
    _discard_false_identifiers(header, roles, rows)
    return roles


def _discard_false_identifiers(header: list[str], roles: Roles, rows: list[Row]) -> None:
    usual = [c for c in roles if roles[c].identifies and is_identifier_header(header[c])]
    people = max((len(set(_values([column], rows))) for column in usual), default=0)
    for column, role in roles.items():
        cells = _values([column], rows) if role in (Role.NUMBER, Role.EMAIL) else []
        values = set(cells)
        # A question such as "Give the id of the clause" has the words, but its answers repeat.
        is_repeated = 2 * len(values) <= people and len(values) < len(cells)
        if role is Role.NUMBER and column not in usual and is_repeated:
            roles[column] = Role.UNKNOWN
        # "anonymous", in any language.
        if role is Role.EMAIL and len(values) == 1 and len(cells) > 1 and "@" not in cells[0]:
            roles[column] = Role.REMARK


def _counts_rows(column: int, header: list[str], roles: Roles, rows: list[Row]) -> bool:
    """Microsoft Forms calls the number of a response its "ID"."""
    if is_microsoft_forms(header):
        return column == 0 or _is_one_two_three(column, rows)
    # In any other language, its two times still follow the number.
    if column == 0 and rows and all(moment(rows[0].cell(c), day_first=True) for c in (1, 2)):
        return all(row.cell(0).isdigit() and not row.cell(0).startswith("0") for row in rows)
    has_another = any(role is Role.NUMBER and _values([c], rows) for c, role in roles.items())
    return has_another and _is_one_two_three(column, rows)


def _is_one_two_three(column: int, rows: list[Row]) -> bool:
    return all(row.cell(column) == str(number) for number, row in enumerate(rows, 1))


def _values(columns: list[int], rows: list[Row]) -> list[str]:
    return [value for row in rows if (value := identifier_in(row, columns))]


def identifier_columns(
    header: list[str],
    roles: Roles,
    rows: list[Row],
    asked: str | None,
    class_list: ClassList | None = None,
) -> list[int]:
    """The column that identifies a student; or several, for a name and its surnames."""
    if asked is not None:
        return [_asked_column(header, roles, rows, asked)]
    used = {column: role for column, role in roles.items() if _values([column], rows)}
    named = _named_choices(used)
    unnamed = [[column] for column, role in used.items() if role is Role.UNKNOWN]
    if class_list:
        backwards = [each[1:] + each[:1] for each in named if len(each) > 1]
        parts = [[column] for each in named if len(each) > 1 for column in each]
        if best := _best_for(class_list, named + backwards + parts, header, rows):
            return best
        likely = [each for each in unnamed if _may_hold(class_list, each, rows, bool(named))]
        if best := _best_for(class_list, likely, header, rows):
            return best
    filled = [each for each in named if 2 * len(_values(each, rows)) > len(rows)]
    if named:
        return (filled or named)[0]
    varied = [each for each in unnamed if 2 * len(set(_values(each, rows))) > len(rows)]
    if unnamed and not varied:
        raise InputError(
            Message("no column clearly identifies the students; choose one with --id-column")
        )
    return varied[0] if varied else []


def _named_choices(roles: Roles) -> list[list[int]]:
    """The columns whose headers say that they identify students, the best first."""
    surnames = [column for column, role in roles.items() if role is Role.SURNAME]
    choices = []
    for column in sorted(roles, key=lambda column: roles[column].value):
        if roles[column] is Role.FIRST_NAME:
            choices.append([column, *surnames])
        elif roles[column].identifies and column not in surnames:
            choices.append([column])
    return [*choices, surnames] if surnames else choices


def _may_hold(class_list: ClassList, columns: list[int], rows: list[Row], has_rival: bool) -> bool:
    """Small numbers are found in a class list by chance, so an unknown header needs more."""
    if not has_rival:
        return True
    found = {class_list.find(value) for value in _values(columns, rows)} - {None}
    return len(found) > 1 and 2 * len(found) > len(rows) and not _is_one_two_three(columns[0], rows)


def _best_for(
    class_list: ClassList, choices: list[list[int]], header: list[str], rows: list[Row]
) -> list[int]:
    """The choice that has most of the class, unless another has about as many and disagrees."""

    def score(columns: list[int]) -> int:
        values = set(map(identity, _values(columns, rows)))
        found = {class_list.find(value) for value in values} - {None}
        return len(found) + sum(map(class_list.has_exactly, values))

    def disagree(one: list[int], other: list[int]) -> bool:
        pairs = ({class_list.find(identifier_in(row, c)) for c in (one, other)} for row in rows)
        return any(len(pair - {None}) == 2 for pair in pairs)

    scored = [(score(columns), columns) for columns in choices]
    top, best = max(scored, key=lambda each: each[0], default=(0, []))
    for points, rival in scored:
        if 2 * points > top and disagree(best, rival):
            raise InputError(
                Message(
                    "the columns '{first}' and '{second}' name different students of the sheet;"
                    " choose one with --id-column",
                    first=excerpt(header[best[0]]),
                    second=excerpt(header[rival[0]]),
                )
            )
    return best if top else []


def _asked_column(header: list[str], roles: Roles, rows: list[Row], asked: str) -> int:
    same = [column for column in roles if key_of(header[column]) == key_of(asked)]
    if same:
        return min(same, key=lambda c: (roles[c] is Role.COUNTER, not _values([c], rows)))
    raise InputError(
        Message(
            "there is no column '{name}' to identify students by; there are: {columns}",
            name=excerpt(asked),
            columns=", ".join(excerpt(header[column]) for column in list(roles)[:20]),
        )
    )
