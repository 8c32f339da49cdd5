"""A verdict, in English or Spanish, and the witness that may follow it."""

import re
from dataclasses import dataclass

from edusat.errors import InputError
from edusat.exercises.answers.assignments import joined_if_disjoint, read_assignments
from edusat.exercises.answers.source import Answer
from edusat.exercises.meaning import Values
from edusat.messages import Message
from edusat.question import Question

# The words that say yes to each query, and those that say no.
_PROPERTIES = {
    "sat": (
        r"consistente?s?|sat|satisfiable|satisfact?ibles?",
        r"inconsistente?s?|unsat|insat|unsatisfiable|insatisfact?ibles?",
    ),
    "entails": (
        r"entail(?:s|ed|ment)?|follows?|consequence|consecuencia|sigue|deduce|valid[oa]?",
        r"invalid[oa]?",
    ),
    "tautology": (r"tautology|tautologia|valid[oa]?", r"invalid[oa]?|falsifiable|falsable"),
    "equiv": (r"equivalente?s?|equiv", r"inequivalent"),
}
_FILLER = (
    r"(?:(?:it|it's|is|are|they|the|this|set|clauses|formulas?|argument|conclusion|does|an?"
    r"|logical|logically|so|es|son|el|las?|conjunto|clausulas|argumento|una?|se|logicamente)\s+)"
)
_END = r"(?!\w|\s*=)"
_STATEMENTS = {
    query: re.compile(
        rf"{_FILLER}{{0,6}}(?:(?P<not>not|isn't|aren't|doesn't|non|no(?! +(?:it|the|they)\b))"
        rf"[ -]+{_FILLER}{{0,3}})?(?:(?P<yes>{yes})|{no}){_END}"
        r"(?: +logica)?(?: +(?:from the premises|of the premises|de las premisas))?"
    )
    for query, (yes, no) in _PROPERTIES.items()
}
_PLAIN = re.compile(rf"(?:(?P<yes>yes|si|true|verdader[oa]|cierto)|no|false|fals[oa]){_END}")
# Before a colon, V is the name of a valuation.
_LETTER = re.compile(r"(?:(?P<yes>t|v(?!:))|f)(?=[\s.]*$|:)")
_NO_MODELS = re.compile(
    r"(?:none|ningun[oa]?(?: modelo)?|(?:there (?:is|are) |it has )?no models?|0 model(?:o?s)"
    r"|no (?:hay|tiene|existen?) (?:ningun )?modelos?)[\s.]*$"
)
# "!" and the dashes are also negations, so they are punctuation only where no literal can follow.
_GAP = re.compile(
    r"(?:[\s:,;.¡→⇒]|[-=]>|(?<=\w)!+(?![^\s])|(?:[-–] +|— *)(?=\w+ *[=(:]|[{(\[~¬]))*"
)
_DASH = re.compile(r"(?<= )[-–] ")
_OPENING = re.compile(r"(?:answer|respuesta) *:")
_LINK = re.compile(
    r"(with|con|because|porque|for example|por ejemplo|e\.g\.|p\. ?ej\.|when|cuando"
    r"|(?:an?|un|el|the)(?= +(?:counter|contra|model)))(?!\w|\s*=)[\s:,]*"
)


@dataclass
class Claim:
    """`consistent` is about the set that the question reduces to, of which a witness is a model."""

    consistent: bool
    witnesses: list[Values]


def read_claim(answer: Answer, question: Question, start: int = 0, of_run: bool = False) -> Claim:
    """A witness alone says that there is one. At the end of a run, "sat" and "unsat" are about
    its clauses; elsewhere they answer only a question of consistency."""
    said, place = read_verdict(answer, question, start, of_run)
    try:
        witnesses = joined_if_disjoint(read_assignments(answer, place, question.variables))
    except InputError:
        if said is None and not re.search(r"[=~¬{]", answer.text):
            raise answer.error(place, _how_to_answer()) from None
        raise
    if said is None and not witnesses:
        raise answer.error(start, _how_to_answer())
    return Claim(True if said is None else said, witnesses)


def read_verdict(
    answer: Answer, question: Question, start: int = 0, of_run: bool = False
) -> tuple[bool | None, int]:
    """Whether the text from `start` says "consistent", and where the words that say it end."""
    words = answer.words
    said: set[bool] = set()
    answers_the_question = False
    place = _after(_GAP, words, _after(_OPENING, words, _after(_GAP, words, start)))
    while found := _statement(answer, question, place, is_first=not said):
        consistent, is_direct, end = found
        said.add(consistent)
        answers_the_question |= is_direct or of_run
        if len(said) > 1:
            raise answer.error(place, Message("this contradicts the verdict before it"))
        place = _after(_GAP, words, end)
    if said and _DASH.match(words, place):
        problem = Message("this dash can be read as a negation; write ':' after the verdict")
        raise answer.error(place, problem)
    if said and not answers_the_question:
        raise answer.error(start, _how_to_answer())
    while link := _LINK.match(words, place):
        if answer.text[place : link.end(1)] in question.variables:
            break
        place = link.end()
    return next(iter(said), None), place


def _statement(
    answer: Answer, question: Question, place: int, is_first: bool
) -> tuple[bool, bool, int] | None:
    """Whether it says "consistent", whether in the question's own terms, and where it ends."""
    words, refutes = answer.words, bool(question.claims)
    if not refutes and (match := _NO_MODELS.match(words, place)):
        return False, True, match.end()
    for query in dict.fromkeys((question.kind if refutes else "sat", "sat")):
        match = _STATEMENTS[query].match(words, place)
        if match and not _is_variable(answer, match, question):
            if match["not"] == "no" and not match["yes"]:
                raise answer.error(place, _doubtful_no())
            yes = bool(match["yes"]) != bool(match["not"])
            return yes == (query == "sat"), query != "sat" or not refutes, match.end()
    match = _PLAIN.match(words, place) or _LETTER.match(words, place)
    if not match or _is_variable(answer, match, question):
        return None
    if match[0] == "no" and _negates(answer, match.end(), question):
        if not is_first or question.kind == "models":
            return None
        raise answer.error(place, _doubtful_no())
    return bool(match["yes"]) != refutes, True, match.end()


def _is_variable(answer: Answer, match: re.Match[str], question: Question) -> bool:
    return answer.text[match.start() : match.end()] in question.variables


def _negates(answer: Answer, place: int, question: Question) -> bool:
    """Whether the "no" before this place may be the Spanish for ¬, as in "no p, q"."""
    tokens = answer.tokens(place, place + 200)
    first, second = next(tokens, None), next(tokens, None)
    is_bare = second is None or second.text not in ("=", ":", "(")
    return first is not None and first.text in question.variables and is_bare


def _after(pattern: re.Pattern[str], words: str, place: int) -> int:
    match = pattern.match(words, place)
    return match.end() if match else place


def _doubtful_no() -> Message:
    return Message("this 'no' can be read in two ways; if it is the verdict, write 'no:'")


def _how_to_answer() -> Message:
    return Message("begin with 'yes' or 'no', as in 'no: p=1, q=0'")
