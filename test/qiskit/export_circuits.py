"""Prints seeded circuits as Qiskit exports them, each with the state that Qiskit computes."""

import json
import sys

import numpy as np
from qiskit import QuantumCircuit, qasm2, qasm3, transpile
from qiskit.circuit import Gate, library
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Statevector, random_statevector, random_unitary

rng = np.random.default_rng(1)
QUBITS = 5


def angles(count):
    return [float(angle) for angle in rng.uniform(-7, 7, count)]


def library_gates():
    for gate in library.get_standard_gate_name_mapping().values():
        if isinstance(gate, Gate) and gate.num_qubits > 0:
            yield gate.base_class(*angles(len(gate.params)))
    yield from [library.C3XGate(), library.C4XGate(), library.MCPhaseGate(0.7, 3), library.QFTGate(3)]
    yield library.RYGate(0.4).control(3, ctrl_state=5, annotated=False)
    yield library.HGate().control(1, ctrl_state=0, annotated=False)
    yield library.UnitaryGate(random_unitary(4, seed=1))


def whole_library():
    circuit = QuantumCircuit(QUBITS)
    gates = list(library_gates())
    for index in rng.permutation(len(gates)):
        circuit.u(*angles(3), int(rng.integers(QUBITS)))
        circuit.append(gates[index], [int(qubit) for qubit in rng.permutation(QUBITS)[: gates[index].num_qubits]])
    return circuit


def initialized():
    circuit = QuantumCircuit(3)
    circuit.initialize(random_statevector(8, seed=2))
    return circuit


def prepared(block):
    circuit = QuantumCircuit(block.num_qubits)
    for qubit in circuit.qubits:
        circuit.u(*angles(3), qubit)
    return circuit.compose(block)


def delayed():
    circuit = QuantumCircuit(1)
    circuit.delay(100, 0)
    circuit.delay(1.5, 0, unit="us")
    return circuit


def blocks():
    yield "labelled state", library.StatePreparation("+r-1")
    yield "inverse state", library.StatePreparation([0.5, 0.5j, 0.5, -0.5]).inverse()
    yield "delays", delayed()
    yield "adder", library.FullAdderGate(2)
    yield "comparator", library.IntegerComparatorGate(3, 5)
    yield "payoff", library.LinearAmplitudeFunctionGate(2, [0, 1], [0, 0], (0, 3), (0, 2), 0.25, [0, 1])
    yield "oracle", library.PhaseOracleGate("a & ~b | c")
    yield "quantum volume", library.quantum_volume(4, seed=1)


def circuits():
    for seed in range(12):
        yield f"library {seed}", whole_library()
        yield f"random {seed}", random_circuit(2 + seed % 7, 12, seed=seed)
    line = [[qubit, qubit + 1] for qubit in range(QUBITS - 1)]
    yield "device", transpile(whole_library(), basis_gates=["ecr", "rz", "sx"], coupling_map=line, seed_transpiler=1)
    yield "initialize", initialized().decompose()
    yield "initialize in a gate", initialized()
    for name, block in blocks():
        yield name, prepared(block)


def exports(name, circuit):
    yield 2, qasm2.dumps(circuit)
    # Qiskit cannot write a reset inside a gate as version 3.
    if name != "initialize in a gate":
        yield 3, qasm3.dumps(circuit)


cases = [
    {"name": f"{name}, version {version}", "source": source, "state": Statevector(circuit).data.view(float).tolist()}
    for name, circuit in circuits()
    for version, source in exports(name, circuit)
]
json.dump(cases, sys.stdout)
