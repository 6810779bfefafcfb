"""Times calls on a machine whose speed comes and goes."""

import time
from collections.abc import Callable, Hashable, Mapping
from typing import TypeVar

SPELLS, SPELL_S = 12, 0.1
Call = Callable[[], object]
Key = TypeVar("Key", bound=Hashable)


def _spell(call: Call) -> float:
    start, calls = time.process_time(), 0
    while (spent := time.process_time() - start) < SPELL_S:
        call()
        calls += 1
    return spent / calls


def quickest(calls: Mapping[Key, Call], spells: int = SPELLS) -> dict[Key, float]:
    """Each call's mean CPU seconds in its quickest spell. They take turns, so slow seconds hit all alike."""
    rounds = [{key: _spell(call) for key, call in calls.items()} for _ in range(spells)]
    return {key: min(times[key] for times in rounds) for key in calls}
