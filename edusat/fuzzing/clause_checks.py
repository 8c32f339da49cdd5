"""What edusat must get right about a clause set."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from io import BytesIO
from itertools import count, pairwise

from edusat import textbook
from edusat.deadline import Deadline
from edusat.engines.catalogue import ENGINES
from edusat.engines.fast import Options, Solver
from edusat.engines.fast_engine import FAST
from edusat.engines.minimal import minimal_subset
from edusat.engines.options import ALL_MODELS, LEARN, REFUTATION
from edusat.engines.run import run_engine, start_procedure
from edusat.engines.settings import Settings
from edusat.errors import GaveUp
from edusat.fuzzing import reference
from edusat.fuzzing.cases import Check, ClauseCase, Failure, Outcome
from edusat.fuzzing.counting_checks import counting_checks, projected_listing
from edusat.fuzzing.generators import Clauses, random_clause, random_ksat
from edusat.fuzzing.options import described, engine_settings, fast_options
from edusat.fuzzing.refutation_checks import refutation_is_a_proof
from edusat.fuzzing.spelling import laid_out
from edusat.logic.clauses import ClauseSet, merged
from edusat.messages import Message
from edusat.reading.dimacs import parse_dimacs
from edusat.verify.drat import check_proof

COURSE_VARIABLES = 24  # past this a course engine may be slow without being at fault
_FREELY_PLAYED_VARIABLES = 8
_FREE_RESOLUTIONS = 4
# The textbook solvers read every clause at every step, so they get only small cases.
_TEXTBOOK_CLAUSES = 200
_TEXTBOOK = (  # each with its course procedure, and the most variables that it gets
    (textbook.dpll, "dpll", COURSE_VARIABLES),
    (textbook.cdcl, "cdcl", COURSE_VARIABLES),
    (textbook.davis_putnam, "davis-putnam", 10),
)


class ClauseChecks:
    def __init__(self, case: ClauseCase) -> None:
        self.case = case
        self.expected = reference.satisfiable(case.clauses)
        names = [f"x{variable}" for variable in range(1, case.variables + 1)]
        self.problem = ClauseSet(names, list(map(merged, case.clauses)))

    def of_engine(self, engine: str) -> Iterator[Check]:
        case, by_hand = self.case, ENGINES[engine].procedure is not None
        if ENGINES[engine] is FAST:
            for name, method in (("fast", self.fast), ("incremental", self.incremental)):
                options = fast_options(case, name)
                yield Check(name, partial(method, options), described(options))
            yield from counting_checks(case)
            if not self.expected and case.variables <= reference.TABLE_VARIABLES:
                yield Check("minimal-set", self.minimal_set)
        elif not by_hand or case.variables <= COURSE_VARIABLES:
            settings = engine_settings(case, engine, self.problem.names)
            yield Check(engine, partial(self.default_run, settings), described(settings))
            if ENGINES[engine].honours(REFUTATION) and not self.expected:
                refuted = partial(
                    refutation_is_a_proof, self.problem, replace(settings, trace=True)
                )
                yield Check("refutation", refuted, described(settings))
            is_small = case.variables <= _FREELY_PLAYED_VARIABLES
            if by_hand and is_small and case.chance(f"free {engine}").random() < 0.15:
                yield Check("free-moves", partial(self.free_run, settings), described(settings))
            finds_all = settings.record.honours(ALL_MODELS)
            if finds_all and is_small and case.chance(f"all {engine}").random() < 0.3:
                yield Check("all-models", partial(self.all_models, settings), described(settings))
        is_listed = ENGINES[engine].is_complete and case.variables <= _FREELY_PLAYED_VARIABLES
        if is_listed and case.chance(f"projected {engine}").random() < 0.15:
            settings = engine_settings(case, engine, self.problem.names)
            listing = partial(projected_listing, case, self.problem, settings)
            yield Check("projected-models", listing, described(settings))

    def of_files(self) -> Iterator[Check]:
        yield Check("dimacs-reader", self.dimacs)
        if self.expected and self.case.variables:
            yield Check("proof-checker", self.false_proof)

    def of_textbook(self) -> Iterator[Check]:
        if len(self.case.clauses) > _TEXTBOOK_CLAUSES:
            return
        for solve, engine, most_variables in _TEXTBOOK:
            if self.case.variables <= most_variables:
                yield Check(f"textbook-{engine}", partial(self.second_opinion, solve, engine))
        # Where there is no model, WalkSAT could only use up its flips.
        if self.expected and self.case.variables <= COURSE_VARIABLES:
            yield Check("textbook-walksat", self.textbook_walk)

    def fast(self, options: Options) -> Outcome:
        proof = BytesIO()
        solver = Solver(self.case.variables, options, self.case.seed, proof)
        solver.add_clauses(self.case.clauses)
        verdict = solver.solve(last=True)
        reference.judge(self.case, self.expected, verdict, solver.model() if verdict else None)
        if not verdict:
            _require_proof(self.case.clauses, proof)
        return "right"

    def incremental(self, options: Options) -> Outcome:
        """One solver takes the clauses in three lots, and is asked under assumptions after each."""
        case, chance, proof = self.case, self.case.chance("assumptions"), BytesIO()
        # Only without a proof may a solver that is used again add variables of its own.
        proving = case.chance("proving").random() < 0.5
        solver = Solver(case.variables, options, case.seed, proof if proving else None)
        # The first lot is large, so that it has conflicts and is simplified before more comes.
        cuts = sorted(round(len(case.clauses) * chance.uniform(0.75, 1)) for _ in range(2))
        for start, end in pairwise([0, *cuts, len(case.clauses)]):
            solver.add_clauses(case.clauses[start:end])
            assumed = random_clause(chance, case.variables, chance.randint(1, 5))
            _require_answer_under(assumed, solver, case, case.clauses[:end])
        _require_answer_under([], solver, case, case.clauses)
        if proving and not self.expected:
            _require_proof(case.clauses, proof)
        return "right"

    def minimal_set(self) -> Outcome:
        table, places = reference.rows_of(self.case.variables), range(len(self.case.clauses))
        chosen = minimal_subset(replace(self.problem, origins=[*places]), len(places), Deadline())
        rows = [table.of_clauses([clause]) for clause in self.case.clauses]
        reference.require_minimal([place + 1 for place in chosen], rows, table.every)
        return "right"

    def default_run(self, settings: Settings) -> Outcome:
        run = run_engine(self.problem, replace(settings, trace=settings.record.honours(LEARN)))
        outcome = reference.judge(self.case, self.expected, run.satisfiable, run.literals)
        if learned := [step.literals or () for step in run.steps if step.rule == "learn"]:
            # Each learned clause must be a sound step of a proof, even in a run that finds a model.
            verdict = check_proof(self.case.clauses, _proof_of(learned))
            if verdict.reason and verdict.line:
                raise Failure("wrong-clause", verdict.reason)
        return outcome

    def second_opinion(self, solve: Callable[[Clauses], list[int] | None], engine: str) -> Outcome:
        """A textbook solver is right, and the course's default run finds the very same model."""
        model = solve(self.case.clauses)
        reference.judge(self.case, self.expected, model is not None, model)
        run = run_engine(self.problem, Settings(engine))
        if run.satisfiable is None:
            return "unknown"
        # A search gives its literals in the order in which it set them, and that must agree too.
        literals = sorted(run.literals, key=abs) if engine == "davis-putnam" else run.literals
        course = literals if run.satisfiable else None
        if course != model:
            raise Failure(
                "wrong-model" if run.satisfiable == self.expected else "wrong-verdict",
                Message(
                    "it returns {model}, but the default run of '{engine}' gives {other}",
                    model=str(model),
                    engine=engine,
                    other=str(course),
                ),
            )
        return "right"

    def textbook_walk(self) -> Outcome:
        model = textbook.walksat(self.case.clauses)
        return reference.judge(self.case, self.expected, None if model is None else True, model)

    def free_run(self, settings: Settings) -> Outcome:
        """A student may make any legal move, and must reach the right answer all the same."""
        chance, procedure = self.case.chance("moves"), start_procedure(self.problem, settings)
        # Resolution plans again after each free step, so it gets only a few, at the start.
        first_free = _FREE_RESOLUTIONS if settings.record.is_for_refuting else 0
        try:
            for number in count():
                if procedure.verdict is not None:
                    break
                moves = procedure.moves()
                is_free = number < first_free if first_free else chance.random() < 0.3
                procedure.apply(chance.choice(list(moves)) if is_free else next(moves))
        except GaveUp:
            return "unknown"
        model = procedure.model() if procedure.verdict else None
        return reference.judge(self.case, self.expected, procedure.verdict, model)

    def all_models(self, settings: Settings) -> Outcome:
        """Whatever legal moves are made, the partial models hold each model exactly once."""
        chance, table = self.case.chance("moves"), reference.rows_of(self.case.variables)
        procedure = start_procedure(self.problem, replace(settings, all_models=True))
        models, found, count = table.of_clauses(self.case.clauses), 0, 0
        while moves := list(procedure.moves()):
            move = chance.choice(moves) if chance.random() < 0.3 else moves[0]
            procedure.apply(move)
            if move.rule == "model":
                rows = table.of_clauses([[literal] for literal in move.literals or ()])
                found, count = found | rows, count + rows.bit_count()
        for each in (count, (found & models).bit_count()):
            reference.require_count(each, models.bit_count())
        return "right"

    def dimacs(self) -> Outcome:
        case = self.case
        text = laid_out(case.clauses, case.variables, case.chance("layout"))
        read = parse_dimacs(text.encode(), "case.cnf")
        if (read.variable_count, list(map(list, read.clauses()))) != (case.variables, case.clauses):
            raise misread(text)
        return "right"

    def false_proof(self) -> Outcome:
        """The clauses have a model, so whatever claims to refute them must be rejected."""
        chance, variables = self.case.chance("lemmas"), self.case.variables
        lemmas = random_ksat(chance, variables, 3, width=2) + random_ksat(chance, variables, 3, 1)
        # Both values of a variable, so a checker that lets every lemma pass does find a conflict.
        lemmas += [[-lemmas[-1][0]], []]
        if check_proof(self.case.clauses, _proof_of(lemmas)):
            raise false_proof_accepted()
        return "right"


def misread(text: str) -> Failure:
    return Failure("wrong-reading", Message("it misreads {text}", text=repr(text[:300])))


def false_proof_accepted() -> Failure:
    return Failure("wrong-proof", Message("it accepts a refutation of clauses that have a model"))


def _proof_of(lemmas: Sequence[Sequence[int]]) -> bytes:
    return "".join(" ".join(map(str, [*lemma, "0\n"])) for lemma in lemmas).encode()


def _require_proof(clauses: Clauses, proof: BytesIO) -> None:
    verdict = check_proof(clauses, proof.getvalue())
    if verdict.reason:
        raise Failure("wrong-proof", verdict.reason)


def _require_answer_under(
    assumed: list[int], solver: Solver, case: ClauseCase, clauses: Clauses
) -> None:
    asked = replace(case, clauses=clauses + [[literal] for literal in assumed], unused=0)
    asked = replace(asked, unused=case.variables - asked.variables)
    verdict = solver.solve(assumed)
    expected = reference.satisfiable(asked.clauses)
    try:
        reference.judge(asked, expected, verdict, solver.model() if verdict else None)
        if not verdict and reference.satisfiable(clauses + [[x] for x in solver.core()]):
            raise Failure(
                "wrong-core",
                Message("it blames {core}, which is not enough", core=str(solver.core())),
            )
    except Failure as failure:
        context = Message(
            "with the clauses up to number {count} and the assumptions {assumed}, {detail}",
            count=len(clauses),
            assumed=str(assumed),
            detail=failure.detail,
        )
        raise Failure(failure.kind, context) from None
