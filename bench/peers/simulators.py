"""Times Aer and Statevector on A, from its file, and on one Grover iteration, from circuits that are ready."""

import json
import math
import sys
import time
from collections.abc import Callable

from qiskit import QuantumCircuit, transpile
from qiskit.quantum_info import Statevector
from qiskit_aer import AerSimulator

path: str = json.load(sys.stdin)
aer = AerSimulator(method="statevector", precision="double", max_parallel_threads=1, fusion_enable=True)
native = {*aer.operation_names, "barrier"}


def timed(action: Callable[[], float]) -> dict[str, float]:
    """As cpuSeconds in measure.ts."""
    times: list[float] = []
    while True:
        start = time.process_time()
        value = action()
        times.append(time.process_time() - start)
        if len(times) == 5 or sum(times) > 2:
            return {"seconds": min(times), "value": value}


def load() -> QuantumCircuit:
    circuit = QuantumCircuit.from_qasm_file(path)
    circuit.remove_final_measurements()
    return circuit


oracle = load()
inverse = oracle.inverse()
objective = oracle.num_qubits - 1


def ready_for_aer(circuit: QuantumCircuit) -> QuantumCircuit:
    if not native.issuperset(circuit.count_ops()):
        circuit = transpile(circuit, aer, optimization_level=0)
    circuit.save_probabilities([objective])
    return circuit


def on_aer(circuit: QuantumCircuit) -> float:
    return float(aer.run(circuit, shots=1).result().data()["probabilities"][1])


def grover_circuit() -> QuantumCircuit:
    circuit = oracle.copy()
    circuit.z(objective)
    circuit.compose(inverse, inplace=True)
    circuit.x(circuit.qubits)
    circuit.mcp(math.pi, list(range(objective)), objective)
    circuit.x(circuit.qubits)
    circuit.compose(oracle, inplace=True)
    return circuit


def grover_on_statevector() -> float:
    # The reflections are done on the array, as Statevector would unroll a wide gate into thousands.
    state = Statevector(oracle)
    state.data[2**objective :] *= -1
    state = state.evolve(inverse)
    state.data[0] *= -1
    return float(state.evolve(oracle).probabilities([objective])[1])


grover = ready_for_aer(grover_circuit())
timings = {
    "inspect": {
        "aer": timed(lambda: on_aer(ready_for_aer(load()))),
        "statevector": timed(lambda: float(Statevector(load()).probabilities([objective])[1])),
    },
    "statevector": {"aer": timed(lambda: on_aer(grover)), "statevector": timed(grover_on_statevector)},
}
json.dump(timings, sys.stdout)
