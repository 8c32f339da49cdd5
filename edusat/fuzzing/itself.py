"""edusat as the subject of a campaign."""

import codecs
from collections.abc import Iterator
from dataclasses import dataclass

from edusat.engines.catalogue import ENGINES
from edusat.fuzzing.answer_checks import answer_checks
from edusat.fuzzing.cases import Case, Check, ClauseCase, FormulaCase
from edusat.fuzzing.clause_checks import ClauseChecks
from edusat.fuzzing.diagnosis_checks import diagnosis_checks
from edusat.fuzzing.families import FAMILIES, SMALL_FAMILIES, names_of
from edusat.fuzzing.formula_checks import FormulaChecks
from edusat.fuzzing.kind_checks import KindChecks
from edusat.fuzzing.reader_checks import reader_checks
from edusat.fuzzing.tap_checks import tap_checks
from edusat.messages import LANGUAGES, catalogue
from edusat.queries.warm_up import load_engines, warm_up
from edusat.verify.oracle import require_pysat


@dataclass(frozen=True)
class Edusat:
    engines: tuple[str, ...] = ()  # none means all of them, and the handling of files too

    def usual_families(self) -> list[str]:
        if not self.engines:
            return list(FAMILIES)
        scales = any(not ENGINES[engine].procedure for engine in self.engines)
        return [*(names_of(ClauseCase) if scales else SMALL_FAMILIES), *names_of(FormulaCase)]

    def checks(self, case: Case) -> Iterator[Check]:
        _load_for(case)
        engines = self.engines or tuple(ENGINES)
        if isinstance(case, ClauseCase):
            on_clauses = ClauseChecks(case)
            for engine in engines:
                yield from on_clauses.of_engine(engine)
            if not self.engines:
                yield from on_clauses.of_files()
                yield from on_clauses.of_textbook()
        elif isinstance(case, FormulaCase):
            on_formulas = FormulaChecks(case)
            yield from on_formulas.of_front_end()
            yield from on_formulas.of_engines(engines)
            if not self.engines:
                yield from diagnosis_checks(case)
                yield from KindChecks(case).chosen()
                yield from answer_checks(case)
                yield from tap_checks(case)
        else:
            yield from reader_checks(case)


def _load_for(case: Case) -> None:
    """Before the first check starts the clock, or a slow import would pass for a hang."""
    require_pysat()
    if isinstance(case, ClauseCase):
        load_engines()
    else:
        warm_up("edusat.exercises", "edusat.api", "edusat.render")
        codecs.lookup("unicode_escape")  # for the templates of the page
        for language in LANGUAGES:
            catalogue(language)
