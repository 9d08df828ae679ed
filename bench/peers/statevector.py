"""Prints the seconds that Qiskit takes to load an OpenQASM 2 file and compute its state."""

import json
import sys
import time

from qiskit import QuantumCircuit
from qiskit.quantum_info import Statevector

path: str = json.load(sys.stdin)
start = time.perf_counter()
Statevector(QuantumCircuit.from_qasm_file(path))
json.dump(time.perf_counter() - start, sys.stdout)
