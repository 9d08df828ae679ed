"""Runs circuits on any V2 sampler, and counts what comes back."""

import copy
from collections import Counter
from typing import Any

import numpy as np
from qiskit import QuantumCircuit
from qiskit.primitives import StatevectorSampler

from .errors import BridgeError

Shots = tuple[QuantumCircuit, int]


def reseeded(sampler: Any, seed: int, always: bool = False) -> Any:
    """A seeded sampler repeats its random numbers in every job, and one-shot rounds would then all come out the same.

    So each job runs on a copy whose seed is its own. An unseeded sampler is left alone, unless `always`.
    """

    def mixed(own: object) -> int:
        return (seed + 7919 * (own if isinstance(own, int) else 0)) % 2**31

    if hasattr(sampler, "_seed") and (always or isinstance(sampler._seed, int)):
        sampler = copy.copy(sampler)
        own_seed = mixed(sampler._seed)
        # Given a number, this sampler starts afresh for each circuit of a job as well.
        sampler._seed = np.random.default_rng(own_seed) if isinstance(sampler, StatevectorSampler) else own_seed
        return sampler
    options: Any = getattr(sampler, "options", None)
    holder = getattr(options, "simulator", options)
    inherited = getattr(getattr(getattr(sampler, "backend", None), "options", None), "seed_simulator", None)
    own = getattr(holder, "seed_simulator", None)
    if hasattr(holder, "seed_simulator") and (always or isinstance(own, int) or isinstance(inherited, int)):
        sampler = copy.copy(sampler)
        options = copy.deepcopy(options)
        getattr(options, "simulator", options).seed_simulator = mixed(own if isinstance(own, int) else inherited)
        setattr(sampler, "_options" if hasattr(sampler, "_options") else "options", options)
    return sampler


def as_pubs(circuits: list[Shots]) -> list[tuple[QuantumCircuit, None, int]]:
    return [(circuit, None, shots) for circuit, shots in circuits]


def with_equal_shots(circuits: list[Shots]) -> list[Shots]:
    """IBM wants equal shots across a job, so each circuit gets the most that any needs."""
    most = max(shots for _, shots in circuits)
    return [(circuit, most) for circuit, _ in circuits]


def counts_of(result: Any, circuits: list[Shots]) -> list[dict[str, int]]:
    """The values of each circuit's last register, from bit 0 up. It counts samples, and trusts no metadata."""
    if result is None or len(result) != len(circuits):
        raise BridgeError("The job finished, but its result is empty.")
    counts = []
    for pub, (circuit, shots) in zip(result, circuits, strict=True):
        samples = getattr(pub.data, circuit.cregs[-1].name).get_bitstrings()
        if len(samples) < shots:
            raise BridgeError(f"The sampler returned {len(samples)} of {shots} shots.")
        counts.append(dict(Counter(bits[::-1] for bits in samples[:shots])))
    return counts
