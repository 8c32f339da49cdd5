"""What a teacher asks the generator for, and the requests that nothing can meet."""

from dataclasses import dataclass
from math import comb

from edusat.engines.settings import Settings
from edusat.errors import InputError
from edusat.exercises.exercise import DECISIONS, course_settings, require_fitting
from edusat.messages import Message

# What an exercise can be made to show, and the engines in whose runs it shows.
WANTS = {
    "backtrack": ("dpll", "dpll-pure", "dpll-rules"),
    "backjump": ("cdcl",),
    "pure": ("dpll-pure",),
    "heuristics-differ": ("dpll", "cdcl"),
    "unique-model": (),
}
_FEWEST_VARIABLES = {"backtrack": 2, "backjump": 3, "heuristics-differ": 2}
_USUAL_VARIABLES = {"backjump": 6, "heuristics-differ": 5}
LONGEST_CLAUSE = 3


@dataclass(frozen=True)
class Request:
    query: str
    ask: str
    settings: Settings
    variables: int
    clauses: int | None
    consistent: bool | None  # of the set that the question reduces to
    steps: range | None
    wants: tuple[str, ...]


def make_request(
    query: str | None = None,
    ask: str | None = None,
    engine: str | None = None,
    heuristic: str | None = None,
    learn: str | None = None,
    variables: int | None = None,
    clauses: int | None = None,
    answer: str | None = None,
    steps: range | None = None,
    want: tuple[str, ...] = (),
) -> Request:
    """Fill in what was left out. To say anything about the run is to ask for its steps."""
    query = query or "sat"
    of_the_run = [each for each in want if WANTS[each]]
    names_a_procedure = bool(engine or heuristic or learn or of_the_run) or steps is not None
    require_fitting(query, ask, names_a_procedure)
    if not engine and not learn and of_the_run:
        engine = min((WANTS[each] for each in of_the_run), key=len)[0]
    usual = max([4, *(_USUAL_VARIABLES.get(each, 0) for each in want)])
    if steps is not None:
        usual = max(usual, min(2 + steps.start // 3, 8 + steps.start // 12, 16))
    if clauses is not None:
        usual = min(max(usual, min(clauses // 4, 10)), max(clauses, 2))
    consistent = None
    if answer in ("yes", "no"):
        consistent = (answer == "yes") == (query not in DECISIONS[1:])
    elif answer:
        consistent = answer == "sat"
    request = Request(
        query,
        ask or ("steps" if names_a_procedure else "answer"),
        course_settings(engine, heuristic, learn),
        variables or usual,
        clauses,
        consistent,
        steps,
        tuple(dict.fromkeys(want)),
    )
    if reason := _impossibility(request):
        raise InputError(Message("there is no such exercise: {reason}", reason=reason))
    return request


def possible_clauses(variables: int) -> int:
    return sum(comb(variables, width) << width for width in range(1, LONGEST_CLAUSE + 1))


def _impossibility(request: Request) -> Message | None:
    engine, variables, clauses = request.settings.engine, request.variables, request.clauses
    for want in request.wants:
        if WANTS[want] and engine not in WANTS[want]:
            return Message(
                "a run of {engine} cannot show '{want}'; these can: {engines}",
                engine=engine,
                want=want,
                engines=", ".join(WANTS[want]),
            )
        if variables < _FEWEST_VARIABLES.get(want, 0):
            fewest = _FEWEST_VARIABLES[want]
            return Message("'{want}' needs at least {count} variables", want=want, count=fewest)
    if request.query == "cnf" and (request.consistent is not None or request.wants):
        return Message("a formula to put in CNF has no yes or no, and no --want")
    if "unique-model" in request.wants and request.consistent is False:
        return Message("an inconsistent set has no model, and 'unique-model' asks for one")
    if request.query not in ("sat", "models"):
        return Message("a formula worth asking about needs 2 variables") if variables < 2 else None
    if clauses is not None and clauses > possible_clauses(variables):
        return Message(
            "--variables {variables} gives only {count} different clauses of up to 3 literals",
            variables=variables,
            count=possible_clauses(variables),
        )
    if clauses is not None and clauses * LONGEST_CLAUSE < variables:
        return Message(
            "--clauses {clauses} has no room for {variables} variables, at up to 3 in a clause",
            clauses=clauses,
            variables=variables,
        )
    if clauses == 1 and request.consistent is False:
        return Message("one clause that is not empty always has a model")
    if engine == "davis-putnam" and request.steps and request.steps.start > variables:
        return Message("davis-putnam takes at most one step for each variable")
    return None
