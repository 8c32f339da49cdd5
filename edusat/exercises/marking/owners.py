"""Whose each row is, and whether the rest of the row casts doubt on it."""

from collections import defaultdict
from dataclasses import dataclass

from edusat.exercises.marking.class_list import ClassList
from edusat.exercises.marking.headers import Role
from edusat.exercises.marking.identifiers import Roles, identifier_in
from edusat.exercises.marking.spreadsheets import Row
from edusat.messages import Message
from edusat.words import excerpt, identity, pieces

_LONGEST_IDENTIFIER = 200
_ACCOUNTS = (Role.EMAIL, Role.USER)
_NAMES = (Role.FULL_NAME, Role.FIRST_NAME, Role.SURNAME)
_NUMBERS = (Role.NUMBER, Role.ID, Role.SCHOOL_ID)


@dataclass
class Owner:
    student: str  # empty if the row does not say
    account: str  # an e-mail address or a user name, which the platform usually fills in
    name: str
    number: str
    doubt: Message | None = None


def owners_of(
    rows: list[Row], roles: Roles, identifying: list[int], class_list: ClassList, is_guess: bool
) -> list[Owner]:
    """An owner for each row. `is_guess` says that nothing vouches for the identifying column."""

    def columns(wanted: tuple[Role, ...]) -> list[int]:
        return [column for role in wanted for column in roles if roles[column] is role]

    accounts, names = columns(_ACCOUNTS), columns(_NAMES)
    numbers = [column for column in columns(_NUMBERS) if column not in identifying]
    owners = [
        Owner(
            _text(row, identifying),
            next(filter(None, (_text(row, [column]) for column in accounts)), ""),
            _text(row, names),
            _text(row, numbers),
        )
        for row in rows
    ]
    if not identifying:
        return owners
    role = roles[identifying[0]]
    may_be_mistyped = role not in _ACCOUNTS and (role.identifies or role is Role.UNKNOWN)
    if may_be_mistyped:
        _compare_within_accounts(owners, class_list)
    for owner in owners:
        # Not a number: in another column, the same number is another student.
        others = [each for each in (owner.account, owner.name) if not each.isdigit()]
        owner.student = next(filter(None, [owner.student, *others]), "")
    if may_be_mistyped:
        _compare_within_students(owners, class_list, is_guess)
    return owners


def _text(row: Row, columns: list[int]) -> str:
    return identifier_in(row, columns)[:_LONGEST_IDENTIFIER]


def _compare_within_accounts(owners: list[Owner], class_list: ClassList) -> None:
    """One account is one student, so two identifiers from it mean that one is mistyped."""
    by_account: defaultdict[str, list[Owner]] = defaultdict(list)
    for owner in owners:
        if owner.account:
            by_account[identity(owner.account)].append(owner)
    for same in by_account.values():
        claims = [each for each in same if each.student]
        if class_list:  # an identifier that is not in the list goes to review in any case
            claims = [each for each in claims if class_list.find(each.student)]
        if len({class_list.key(each.student) for each in claims}) > 1:
            for each in same:
                each.doubt = Message(
                    "{account} has given more than one identifier", account=excerpt(each.account)
                )
        elif claims:
            for each in same:
                each.student = each.student or claims[0].student


def _compare_within_students(owners: list[Owner], class_list: ClassList, is_guess: bool) -> None:
    """Rows with one identifier are attempts of one student only if the rest of them agrees."""
    by_student: defaultdict[str, list[Owner]] = defaultdict(list)
    for owner in owners:
        if owner.student:
            by_student[class_list.key(owner.student)].append(owner)
    for same in by_student.values():
        if len(same) > 1 and (is_guess or _are_different_people(same)):
            for each in same:
                each.doubt = Message(
                    "the rows of {student} may be from different people",
                    student=excerpt(each.student),
                )


def _are_different_people(same: list[Owner]) -> bool:
    accounts = {identity(each.account) for each in same}
    if len(accounts - {""}) > 1:
        return True
    if "" not in accounts:
        return False
    if len({identity(each.number) for each in same} - {""}) > 1:
        return True
    # "Ana Gil" and "Gil Vidal, Ana" are one person.
    names = [set(pieces(each.name)) for each in same]
    fullest = max(names, key=len)
    if len(fullest) == 1 and all(each.student == each.name and not each.number for each in same):
        return same[0].name.isalpha()  # a class may well have two called Ana
    return not all(name <= fullest for name in names)
