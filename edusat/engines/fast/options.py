"""The switch of each technique, and how often each one runs."""

from dataclasses import dataclass, fields

_LONGEST_INTERVAL = 2**31 - 1


@dataclass(frozen=True)
class Options:
    """No choice of options changes a verdict, only the time that it takes and the model found.

    The intervals count conflicts. Most give the first pause only, as later ones grow longer.
    """

    minimization: bool = True
    recency: bool = True
    reason_bumping: bool = True
    restarts: bool = True
    trail_reuse: bool = True
    stable_mode: bool = True
    reduction: bool = True
    glue_updates: bool = True
    phase_saving: bool = True
    target_phases: bool = True
    rephasing: bool = True
    local_search: bool = True
    cleaning: bool = True
    substitution: bool = True
    congruence: bool = True
    probing: bool = True
    sweeping: bool = True
    addition: bool = True
    elimination: bool = True
    gates: bool = True
    subsumption: bool = True
    vivification: bool = True

    restart_interval: int = 2
    stable_restart_interval: int = 512
    mode_interval: int = 1000
    reduction_interval: int = 300
    rephasing_interval: int = 1000
    simplification_interval: int = 100
    vivification_interval: int = 2000
    sweeping_reach: int = 128  # the variables of a neighbourhood, in the first round
    addition_threshold: int = 1  # the clauses that a new variable has to save

    def __post_init__(self) -> None:
        for name in INTERVALS:
            interval = getattr(self, name)
            if interval < 1:
                raise ValueError(f"{name} must be at least 1")
            # The multiples of an interval have to fit in a 64-bit integer.
            object.__setattr__(self, name, min(interval, _LONGEST_INTERVAL))


SWITCHES = tuple(field.name for field in fields(Options) if field.type is bool)
INTERVALS = tuple(field.name for field in fields(Options) if field.type is int)
