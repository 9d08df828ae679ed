"""Times whole estimates by qiskit-algorithms on Aer, with the last qubit as the objective."""

import json
import sys
import time
from typing import Any

from qiskit import QuantumCircuit
from qiskit.transpiler import generate_preset_pass_manager
from qiskit_aer import AerSimulator
from qiskit_aer.primitives import SamplerV2
from qiskit_algorithms import EstimationProblem, IterativeAmplitudeEstimation

request = json.load(sys.stdin)
AER_OPTIONS = {"method": "statevector", "precision": "double", "max_parallel_threads": 1}


class TimedTranspiler:
    """Only unrolls the powers of the Grover operator, which Aer cannot run as they are."""

    def __init__(self) -> None:
        self.passes = generate_preset_pass_manager(optimization_level=0, backend=AerSimulator(**AER_OPTIONS))
        self.seconds = 0.0

    def run(self, circuits: Any) -> Any:
        start = time.process_time()
        unrolled = self.passes.run(circuits)
        self.seconds += time.process_time() - start
        return unrolled


def measure(shots: int) -> dict[str, object]:
    sampler = SamplerV2(default_shots=shots, options={"backend_options": AER_OPTIONS})
    transpiler = TimedTranspiler()
    errors = []
    start = time.process_time()
    for _ in range(request["runs"]):
        oracle = QuantumCircuit.from_qasm_file(request["file"])
        estimator = IterativeAmplitudeEstimation(
            request["epsilon"], request["delta"], sampler=sampler, transpiler=transpiler
        )
        result = estimator.estimate(EstimationProblem(oracle, [oracle.num_qubits - 1]))
        errors.append(abs(result.estimation - request["probability"]))
    return {
        "estimator": f"IterativeAmplitudeEstimation on Aer, {shots:,} shots",
        "seconds": (time.process_time() - start) / request["runs"],
        "of which transpiling": transpiler.seconds / request["runs"],
        "largest error": max(errors),
    }


json.dump([measure(1024), measure(100)], sys.stdout)
