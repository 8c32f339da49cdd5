"""A normal form reached a line at a time. Like practice.py, it takes lines and gives blocks."""

from collections.abc import Callable
from dataclasses import replace

from edusat.deadline import Deadline
from edusat.errors import GaveUp, InputError
from edusat.exercises.answers.text import answer_draft, in_every_way, unreadable
from edusat.exercises.answers.values import Readings, Working
from edusat.exercises.answers.working import read_working
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.working import fault_of_working
from edusat.exercises.kinds.normal_form import NormalFormKind
from edusat.exercises.next_rule import next_rule
from edusat.logic.formula import Formula, conjunction, variables_of
from edusat.logic.given import Formulas
from edusat.logic.normal_forms import CONJUNCTIVE, regrouped, size_of
from edusat.logic.notation import Math, show
from edusat.messages import Message
from edusat.queries.classifying import bounded
from edusat.queries.question import Question
from edusat.render.document import Block, Line, Listing, Paragraph
from edusat.render.forms import step_lines, steps_to
from edusat.render.statement import left_out_lines, shortened
from edusat.words import folded

LONGEST_LINE = 1_000  # in variables and connectives

Reply = tuple[bool, list[Block]]


class FormSession:
    """`lines` has the input, and then each formula that was taken."""

    def __init__(self, exercise: Exercise, seconds_a_step: float | None = None) -> None:
        assert isinstance(exercise.kind, NormalFormKind), "only a normal form has lines"
        self.exercise, self.form = exercise, exercise.kind.form
        self.seconds_a_step = seconds_a_step
        self.lines = [_short(conjunction(exercise.question.formulas))]
        self.is_over = self._is_in_form()
        self.slips = self.hints = 0
        self._hinted_at: int | None = None

    @property
    def step_number(self) -> int:
        return len(self.lines)

    def steps(self) -> list[dict[str, object]]:
        return [{"result": show(line).ascii()} for line in self.lines[1:]]

    def opening(self) -> list[Block]:
        task = Paragraph(self.exercise.task.instructions(self.exercise))
        if self.is_over:
            notice = Message("The formula is already in {form}.", form=self.form.name)
            return [task, *self.state(), Paragraph(notice, "yes")]
        return [task, *self._help(), *self.state()]

    def respond(self, line: str) -> list[Block]:
        commands: dict[str, Callable[[], list[Block]]] = {
            **dict.fromkeys(["hint", "pista"], self.hint),
            **dict.fromkeys(["undo", "deshacer"], self.undo),
            **dict.fromkeys(["solve", "resolver"], self._solve),
            **dict.fromkeys(["state", "estado"], self.state),
            **dict.fromkeys(["help", "ayuda", "?"], self._help),
            **dict.fromkeys(["quit", "exit", "salir"], self.leave),  # q may be the answer
            "": list,
        }
        command = commands.get(folded(line).strip())
        return _attempt(lambda: (True, command()))[1] if command else self.take(line)[1]

    def take(self, line: str) -> Reply:
        """Whether the line was taken, and what is said about it."""
        if self.is_over:
            return False, [Paragraph(Message("The exercise is over."), "note")]
        return _attempt(lambda: self._take(line))

    def hint(self) -> list[Block]:
        """First the rule and where it applies; asked again, the line that it gives."""
        rule = next_rule(self.lines[-1], self.form)
        if self.is_over or rule is None:
            return [Paragraph(Message("The exercise is over."), "note")]
        self.hints += 1
        if self._hinted_at == self.step_number:
            line = show(rule.applied_to(self.lines[-1]))
            return [Paragraph(Message("The next line can be {formula}.", formula=line))]
        self._hinted_at = self.step_number
        nudge = Message(
            "Look at {part}. The next rule is: {name}, {law}.",
            part=shortened(show(rule.part)),
            name=rule.name,
            law=rule.law,
        )
        return [Paragraph([nudge, " ", Message("Ask again to see the step.")])]

    def undo(self) -> list[Block]:
        if len(self.lines) == 1:
            return [Paragraph(Message("There is no step to undo."))]
        undone = show(self.lines.pop())
        self.is_over, self._hinted_at = False, None
        return [Paragraph(Message("Undone: {step}.", step=undone)), *self.state()]

    def leave(self) -> list[Block]:
        self.is_over = True
        return [Paragraph(Message("The exercise is left unfinished."), "note")]

    def state(self) -> list[Block]:
        later = (Line(n, Math("≡ ", show(each))) for n, each in enumerate(self.lines[1:], 1))
        return [Listing([Line("", show(self.lines[0])), *later])]

    def _take(self, line: str) -> Reply:
        question = self.exercise.question
        so_far = replace(question, given=Formulas([self.lines[-1]], question.variables))
        draft, deadline = (
            answer_draft(line, question.variables, question.notation),
            self._deadline(),
        )
        is_cnf = self.form.shape == CONJUNCTIVE
        working = in_every_way([draft], lambda boxes: read_working(boxes, so_far, deadline, is_cnf))
        if isinstance(working, Readings):
            working = _one_reading(working, so_far, deadline)
        assert isinstance(working, Working)
        fault = fault_of_working(working, so_far, deadline)
        notes: list[Block] = [Paragraph(each, "note") for each in draft.warnings.values()]
        notes += [Listing(left_out_lines(draft.left_out))] if draft.left_out else []
        if fault:
            self.slips += 1
            lead = Message("That is not equivalent to the line before it.")
            first, *rest = fault.feedback
            lead = first if fault.step and len(working.members) > 1 else lead
            return False, [Paragraph(lead, "no"), *map(Paragraph, rest), *notes]
        taken = [_short(conjunction(member.formulas)) for member in working.members]
        if taken == self.lines[-1:]:
            return False, [Paragraph(Message("That is the same as the line before it."), "unknown")]
        self.lines += taken
        self.is_over = self._is_in_form()
        if not self.is_over:
            lead = Message("Right: it is equivalent. It is not in {form} yet.", form=self.form.name)
            return True, [Paragraph(lead, "yes"), *notes, *self.state()]
        lead = Message("Right: it is equivalent, and in {form}.", form=self.form.name)
        tally = Message(
            "Well done. Steps: {steps}. Slips: {slips}. Hints: {hints}.",
            steps=len(self.lines) - 1,
            slips=self.slips,
            hints=self.hints,
        )
        return True, [*notes, *self.state(), Paragraph(lead, "yes"), Paragraph(tally)]

    def _solve(self) -> list[Block]:
        last = self.lines[-1]
        steps = steps_to(self.form, last, variables_of([last]), self._deadline())
        self.lines += [outcome for _, outcome in steps]
        self.is_over = True
        return [Listing([Line("", show(last)), *step_lines(steps)])]

    def _help(self) -> list[Block]:
        how = Message("Type an equivalent formula, a line at a time. A line may use several rules.")
        others = Message("You can also type hint, undo, solve, state, help or quit.")
        return [Paragraph([how, " ", others], "note")]

    def _is_in_form(self) -> bool:
        return self.form.outside(self.lines[-1]) is None

    def _deadline(self) -> Deadline:
        return bounded(Deadline(self.seconds_a_step))


def _one_reading(readings: Readings, question: Question, deadline: Deadline) -> Working:
    """The line that is taken must not depend on a guess."""
    workings = [each for each in readings.values if isinstance(each, Working)]
    sound = [each for each in workings if not fault_of_working(each, question, deadline)]
    if readings.convention or not sound:
        return (sound or workings)[0]
    if len(sound) < len(workings) and not (readings.is_first_standard and sound[0] is workings[0]):
        raise InputError(readings.doubt)
    return workings[0]


def _short(formula: Formula) -> Formula:
    if size_of(formula) > LONGEST_LINE:
        raise InputError(
            Message(
                "the input is past the limit of {limit} variables and connectives",
                limit=LONGEST_LINE,
            )
        )
    return regrouped(formula)


def _attempt(work: Callable[[], Reply]) -> Reply:
    try:
        return work()
    except InputError as error:
        return False, [Paragraph(unreadable(error), "unknown")]
    except GaveUp as reason:
        return False, [Paragraph(Message("Unknown: {reason}.", reason=reason.message), "unknown")]
