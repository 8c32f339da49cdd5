"""What the default run of an exercise is like: how long, and what it teaches."""

from collections import Counter
from dataclasses import dataclass, field, replace

from edusat.deadline import Deadline
from edusat.engines.davis_putnam import DavisPutnam
from edusat.engines.procedure import Step
from edusat.engines.settings import HEURISTIC_NAMES
from edusat.errors import GaveUp
from edusat.exercises import limits
from edusat.exercises.exercise import Exercise


@dataclass
class Profile:
    """Two exercises with equal profiles take the same work."""

    consistent: bool | None = None  # None if the run was cut short
    rules: Counter[str] = field(default_factory=Counter)
    long_jumps: int = 0  # backjumps that skip a level
    resolvents: int = 0
    moves: list[Step] = field(default_factory=list, compare=False)

    def shows(self, feature: str) -> bool:
        if feature == "backjump":
            return self.long_jumps > 0
        if feature == "backtrack":
            # In dpll-rules it has no step of its own: a conflict takes up the next goal.
            failed_goals = self.rules["conflict"] - (self.consistent is False)
            return bool(self.rules["backtrack"] or (self.rules["split"] and failed_goals))
        return self.rules[feature] > 0


def profile_of(
    exercise: Exercise, most_steps: int = limits.RUN_STEPS, deadline: Deadline | None = None
) -> Profile:
    procedure, profile, level = exercise.start(deadline), Profile(), 0
    try:
        while procedure.verdict is None and len(profile.moves) < most_steps:
            move = next(procedure.moves())
            procedure.apply(move)
            profile.moves.append(move)
            profile.rules[move.rule] += 1
            if move.level is not None:
                profile.long_jumps += move.rule == "backjump" and move.level < level - 1
                level = move.level
        profile.consistent = procedure.verdict
    except GaveUp:  # Davis-Putnam's budget; if it was the clock, that is raised again below
        pass
    if deadline:
        deadline.check()
    if isinstance(procedure, DavisPutnam):
        profile.resolvents = procedure.next_number - len(exercise.problem.clauses) - 1
    return profile


def heuristic_profiles(exercise: Exercise) -> list[Profile]:
    return [
        profile_of(replace(exercise, settings=replace(exercise.settings, heuristic=name)))
        for name in HEURISTIC_NAMES
    ]


def heuristics_differ(profiles: list[Profile]) -> bool:
    """Each takes its own way, and that shows in the number of decisions and of steps."""
    return (
        all(profile.consistent is not None for profile in profiles)
        and len({tuple(profile.moves) for profile in profiles}) == len(profiles)
        and len({profile.rules["decide"] for profile in profiles}) > 1
        and len({len(profile.moves) for profile in profiles}) > 1
    )
