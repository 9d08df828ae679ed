"""What can be told of a V2 sampler, and how to give it another seed. Qiskit has no common interface for either."""

import copy
from collections.abc import Sequence
from numbers import Integral
from typing import Any

import numpy as np
from qiskit.primitives import StatevectorSampler

LOCAL_MODULES = ("qiskit_aer", "qiskit_ibm_runtime.fake_provider", "qiskit.providers")


def backend_of(sampler: Any) -> Any:
    """It is a property of Qiskit's sampler, a method of IBM's, and private in Aer's."""
    backend = getattr(sampler, "backend", None) or getattr(sampler, "_backend", None)
    return backend() if callable(backend) else backend


def is_local(sampler: Any) -> bool:
    """Whether it is known to be a simulator on this machine."""
    return isinstance(sampler, StatevectorSampler) or type(backend_of(sampler)).__module__.startswith(LOCAL_MODULES)


def settings_of(sampler: Any, name: str) -> list[object]:
    """The values of a simulator's option, from each place where one can be set."""
    options = getattr(sampler, "options", None)
    holders = (options, getattr(options, "simulator", None), getattr(backend_of(sampler), "options", None))
    run_options = getattr(options, "run_options", None) or {}
    return [run_options.get(name), *(getattr(holder, name, None) for holder in holders)]


def is_noisy(sampler: Any) -> bool:
    models = [*settings_of(sampler, "noise_model"), *settings_of(sampler, "layer_noise_model")]
    return not is_local(sampler) or any(models) or "fake_provider" in type(backend_of(sampler)).__module__


def needs_equal_shots(sampler: Any) -> bool:
    return any(kind.__module__.startswith("qiskit_ibm_runtime") for kind in type(sampler).__mro__)


def fixed_seed(sampler: Any) -> int | None:
    """The seed from which it would start every job afresh."""
    seeds = [getattr(sampler, "_seed", None), *settings_of(sampler, "seed_simulator")]
    return next((int(seed) for seed in seeds if isinstance(seed, Integral)), None)


def reseeded(sampler: Any, entropy: Sequence[int]) -> Any:
    """A copy with a seed of its own. The entropy is hashed, because Aer gives neighbouring shots neighbouring seeds."""
    seed = int(np.random.SeedSequence([part % 2**64 for part in entropy]).generate_state(1)[0] >> 1)
    twin = copy.copy(sampler)
    if hasattr(sampler, "_seed"):
        twin._seed = seed
        return twin
    options: Any = copy.deepcopy(getattr(sampler, "options", None))
    holder = getattr(options, "simulator", options)
    if not hasattr(holder, "seed_simulator"):
        return sampler
    holder.seed_simulator = seed
    setattr(twin, "_options" if hasattr(sampler, "_options") else "options", options)
    return twin
