"""A run done one step at a time. It takes lines and gives blocks; the prompt is the command's."""

from collections.abc import Callable, Iterable, Iterator

from edusat.engines.course.dpll import Dpll
from edusat.engines.course.procedure import Step
from edusat.engines.run import Run
from edusat.errors import GaveUp, InputError
from edusat.exercises import limits
from edusat.exercises.answers.runs.entries import Entry
from edusat.exercises.answers.runs.reader import read_run
from edusat.exercises.answers.steps import forms_of, step_text
from edusat.exercises.answers.text import answer_draft, unreadable
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.following import Follower
from edusat.exercises.judging.runs import possibilities
from edusat.exercises.judging.slips import shown_by
from edusat.exercises.judging.taken_runs import entry_of
from edusat.exercises.notes import reading_notes
from edusat.messages import Message
from edusat.render import statement
from edusat.render.document import Block, Graph, Heading, Line, Listing, Paragraph
from edusat.render.narration.scene import Narrator, Panel, Scene, narrator_for
from edusat.render.values import Valuation
from edusat.words import folded

Reply = tuple[bool, list[Block]]


class Session:
    def __init__(
        self, exercise: Exercise, seconds_a_step: float | None = None, hard: bool = False
    ) -> None:
        self.hard = hard  # the state does not say which clauses are unit, satisfied or contradicted
        self.seconds_a_step = seconds_a_step
        self.exercise = exercise
        self.follower = Follower(exercise, shows_models=True)
        self.replay = self.follower.replay
        self.is_over = False
        self.slips = self.hints = 0
        self._hinted_at: int | None = None
        self._told: list[Step] = []
        self._narrator = self._new_narrator()

    @property
    def step_number(self) -> int:
        return self.follower.step_count + 1

    def steps(self) -> list[dict[str, object]]:
        return [move.as_json(self.exercise.problem) for move in self.replay.moves]

    def opening(self) -> list[Block]:
        return [
            Paragraph(self.exercise.task.instructions(self.exercise)),
            *statement.before_clauses(self.exercise.question),  # the state has the clauses
            *self._help(),
            *self._state(),
        ]

    def respond(self, line: str) -> list[Block]:
        commands: dict[str, Callable[[], list[Block]]] = {
            **dict.fromkeys(["hint", "pista"], self.hint),
            **dict.fromkeys(["undo", "deshacer"], self.undo),
            **dict.fromkeys(["solve", "resolver"], self._solve),
            **dict.fromkeys(["state", "estado"], self._state),
            **dict.fromkeys(["help", "ayuda", "?"], self._help),
            **dict.fromkeys(["quit", "exit", "q", "salir"], self.leave),
            "": list,
        }
        if self.exercise.settings.record.is_for_refuting:
            del commands["q"]  # a clause alone is a step, and q is a common one
        command = commands.get(folded(line).strip())
        return self._attempt(lambda: (True, command()))[1] if command else self.take(line)[1]

    def take(self, line: str) -> Reply:
        """Whether every step of the line was taken, and what is said about it."""
        return self._while_running(lambda: self._take(line))

    def make(self, tapped: Step | bool) -> Reply:
        """The same for a step, or a verdict, that was not typed."""
        return self._while_running(lambda: self._follow([entry_of(tapped, self.replay.procedure)]))

    def _while_running(self, work: Callable[[], Reply]) -> Reply:
        if self.is_over:
            return False, [Paragraph(Message("The run is over."), "note")]
        return self._attempt(work)

    def _attempt(self, work: Callable[[], Reply]) -> Reply:
        self.replay.deadline.restart(self.seconds_a_step)
        try:
            return work()
        except InputError as error:
            return False, [Paragraph(unreadable(error), "unknown")]
        except GaveUp as reason:
            self.replay.deadline.restart(None)
            self.replay.restore()
            self._narrator = self._new_narrator()
            notice = Message("Unknown: {reason}.", reason=reason.message)
            return False, [Paragraph(notice, "unknown")]
        finally:
            self.replay.deadline.restart(None)
            self._settle()

    def _settle(self) -> None:
        """The student has been told what each step did, so no later one may give it another
        meaning, as a later step of a written run may. In a search the readings differ only in
        a reason that the student did not give, and that stays open."""
        if not isinstance(self.replay.procedure, Dpll):
            self.replay.settle()

    def leave(self) -> list[Block]:
        self.is_over = True
        return [Paragraph(Message("The run is left unfinished."), "note")]

    def _take(self, line: str) -> Reply:
        draft = answer_draft(line, self.exercise.problem.names, self.exercise.question.notation)
        is_taken, blocks = self._follow(read_run(draft, self.exercise))
        return is_taken, [*reading_notes(draft.left_out, draft.warnings.values()), *blocks]

    def _follow(self, entries: Iterable[Entry]) -> Reply:
        blocks: list[Block] = []
        before = self.step_number
        for entry in entries:
            if slip := self.follower.follow(entry):
                self.replay.restore()
                self.slips += 1
                why, *rest = slip.why
                lead = Message("Not '{typed}': {why}.", typed=entry.typed, why=why)
                blocks += self._state() if self.step_number > before else []
                return False, [*blocks, Paragraph(lead, "no"), *map(Paragraph, rest)]
            if self.follower.has_verdict:
                tally = Message(
                    "Well done. Steps: {steps}. Slips: {slips}. Hints: {hints}.",
                    steps=self.step_number - 1,
                    slips=self.slips,
                    hints=self.hints,
                )
                return True, [*blocks, *self._tell(), *self._ending(), Paragraph(tally)]
            blocks += self._tell()
        return True, blocks + self._state()

    def hint(self) -> list[Block]:
        """First where to look; asked again, the steps themselves."""
        self.hints += 1
        due = next(self.replay.procedure.moves(), None)
        if self._hinted_at == self.step_number:
            return list(map(Paragraph, possibilities(self.replay)))
        self._hinted_at = self.step_number
        rule = self.replay.procedure.rule(due.rule) if due else None
        nudge = rule.hint if rule else Message("The run is over. What does it show?")
        nudge = self.replay.procedure.hint() or nudge
        return [Paragraph([nudge, " ", Message("Ask again to see the step.")])]

    def undo(self) -> list[Block]:
        last = self.replay.last_move()
        if not last:
            return [Paragraph(Message("There is no step to undo."))]
        undone = step_text(last, self.replay.procedure)
        self.follower.undo()
        self.is_over = self.follower.has_verdict = False
        self._hinted_at = None
        return [Paragraph(Message("Undone: {step}.", step=undone)), *self._state()]

    def _solve(self) -> list[Block]:
        lines: list[Line] = []
        while (move := next(self.replay.procedure.moves(), None)) and len(
            lines
        ) < 2 * limits.RUN_STEPS:
            number = self.step_number
            self.follower.take(move)
            *_, scene = self._scenes()
            typed = step_text(move, self.replay.procedure)
            lines += [Line(number, typed), Line("", scene.sentence)]
        if move:
            return [
                Listing(lines),
                Paragraph(Message("The run goes on; 'solve' shows more of it.")),
            ]
        return [Listing(lines), *self._ending()]

    def _ending(self) -> list[Block]:
        self.is_over = True
        procedure, question = self.replay.procedure, self.exercise.question
        shows = Message("The run shows that {fact}.", fact=shown_by(self.replay))
        blocks = [*self._narrator.closing(), Paragraph(shows, "yes")]
        if procedure.verdict and not self.exercise.settings.all_models:
            assigned = self.exercise.problem.values(procedure.model())
            values = Valuation(dict.fromkeys(self.exercise.problem.user_names, False) | assigned)
            if question.claims:
                blocks.append(Paragraph(Message("Countermodel: {values}", values=values)))
            else:
                blocks.append(Paragraph(Message("Model: {values}", values=values)))
        return blocks

    def _help(self) -> list[Block]:
        steps = Message(
            "Type a step: {forms}. At the end, type sat or unsat.",
            forms=forms_of(self.replay.procedure.rules),
        )
        others = Message("You can also type hint, undo, solve, state, help or quit.")
        return [Paragraph([steps, " ", others], "note")]

    def _new_narrator(self) -> Narrator:
        narrator = narrator_for(Run(self.exercise.problem, self.exercise.settings))
        narrator.labels_clauses = not self.hard
        narrator.opening(None)
        self._told = []
        return narrator

    def _scenes(self) -> Iterator[Scene]:
        """Bring the narrator up to date. An undo or another reading makes it start again."""
        if self._told != self.replay.moves[: len(self._told)]:
            self._narrator = self._new_narrator()
        for move in self.replay.moves[len(self._told) :]:
            self._told.append(move)
            yield self._narrator.tell(move, None)

    def _tell(self) -> list[Block]:
        """The step just taken, after any that it left out."""
        told = len(self._told)
        scenes = list(self._scenes())
        blocks: list[Block] = []
        for scene in scenes[len(scenes) - (len(self._told) - told) :]:
            # The state that follows has the graph.
            details = [panel for panel in scene.details if not _has_graph(panel)]
            blocks += [Paragraph(scene.sentence, "yes"), *_panels(details)]
        return blocks

    def _state(self) -> list[Block]:
        list(self._scenes())
        due = next(self.replay.procedure.moves(), None)
        needs_graph = due is not None and due.rule == "learn"
        return _panels([p for p in self._narrator.state() if needs_graph or not _has_graph(p)])


def _has_graph(panel: Panel) -> bool:
    return any(isinstance(block, Graph) for block in panel[1])


def _panels(panels: list[Panel]) -> list[Block]:
    return [block for title, blocks in panels for block in (Heading(title, 2), *blocks)]
