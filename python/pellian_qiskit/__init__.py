"""Pellian's amplitude estimators for qiskit-algorithms."""

from .circuits import SamplingCircuit, sampling_circuit
from .engine import PellianError, Phases, phases
from .estimators import IQAE, MLAE, BayesAE, ChebAE, HybridAE, PellianResult, UnbiasedAE

__all__ = [
    "IQAE",
    "MLAE",
    "BayesAE",
    "ChebAE",
    "HybridAE",
    "PellianError",
    "PellianResult",
    "Phases",
    "SamplingCircuit",
    "UnbiasedAE",
    "phases",
    "sampling_circuit",
]
