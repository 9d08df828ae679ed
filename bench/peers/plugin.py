"""Prices the European call with Qiskit's estimator and with Pellian's, on the same sampler."""

import json
import sys
import time
from typing import Any

import numpy as np
from european_call import problem
from pellian_bridge.problems import unitary_part
from pellian_qiskit import BayesAE, ChebAE
from qiskit.primitives import StatevectorSampler
from qiskit_algorithms import IterativeAmplitudeEstimation

request = json.load(sys.stdin)
call = problem()
# Both get the same flat circuit, so that neither pays for unrolling it in every job.
call.state_preparation = unitary_part(call.state_preparation)[0]


def measure(name: str, estimator: Any, shots: int) -> dict[str, object]:
    figures = []
    for seed in range(request["runs"]):
        sampler = StatevectorSampler(default_shots=shots, seed=np.random.default_rng(seed))
        start = time.perf_counter()
        result = estimator(request["epsilon"], request["alpha"], sampler=sampler).estimate(call)
        jobs = getattr(result, "jobs", len(result.powers) - 1)
        figures.append((result.num_oracle_queries, jobs, time.perf_counter() - start))
    calls, jobs, seconds = np.mean(figures, axis=0)
    return {"estimator": name, "oracle calls": round(calls), "jobs": jobs, "seconds": seconds}


rows = [
    measure("Qiskit, 1,024 shots (its default)", IterativeAmplitudeEstimation, 1024),
    measure("Qiskit, 100 shots", IterativeAmplitudeEstimation, 100),
    measure("ChebAE", ChebAE, 100),
    measure("BayesAE", BayesAE, 100),
]
json.dump(rows, sys.stdout)
