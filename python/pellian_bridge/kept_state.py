"""Runs a round on a state that is kept between rounds, as only a simulator can."""

import numpy as np
from qiskit import QuantumCircuit

from .errors import require


def run_kept(body: QuantumCircuit, parts: list[float], seed: int) -> dict[str, object]:
    """One pass on Aer from a given state, which comes back. The helper qubits above it begin and end in 0."""
    state = np.zeros(2**body.num_qubits, complex)
    state[: len(parts) // 2] = np.array(parts, float).view(complex)
    circuit = body.copy_empty_like()
    circuit.set_statevector(state / np.linalg.norm(state))
    circuit.compose(body, inplace=True, copy=False)
    circuit.save_statevector()
    simulator = require("qiskit_aer").AerSimulator(method="statevector")
    result = simulator.run(circuit, shots=1, memory=True, seed_simulator=seed).result()
    values = result.get_memory()[0][::-1].split()
    return {
        "bits": {register.name: value for register, value in zip(body.cregs, values, strict=True)},
        "vector": result.get_statevector().data[: len(parts) // 2].view(float).tolist(),
    }
