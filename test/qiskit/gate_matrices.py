"""Prints Qiskit's matrix, column by column, for each gate that OpenQASM's libraries hold."""

import json
import sys

from qiskit import qasm2, qasm3
from qiskit.quantum_info import Operator

ANGLES = [0.3, 1.1, -2.3, 4.0]

known = [(gate.name, gate.constructor, gate.num_params) for gate in qasm2.LEGACY_CUSTOM_INSTRUCTIONS]
known += [(gate.name, gate.constructor, gate.num_params) for gate in qasm3.STDGATES_INC_GATES]
cases = []
for name, constructor, count in known:
    if name not in ("delay", "u0"):
        gate = constructor(*ANGLES[:count])
        matrix = Operator(gate).data.T.flatten().view(float).tolist()
        cases.append({"name": name, "angles": ANGLES[:count], "qubits": gate.num_qubits, "matrix": matrix})
json.dump(cases, sys.stdout)
