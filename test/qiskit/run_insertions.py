"""Runs files that have had a circuit or a snippet inserted, and reports each one's chance of heads."""

import contextlib
import io
import json
import sys
from pathlib import Path

from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.quantum_info import Statevector

sys.path.insert(0, str(Path("python").resolve()))


def heads_of(circuit):
    measured = {step.clbits[0]: step.qubits[0] for step in circuit.data if step.clbits}
    state = Statevector(circuit.remove_final_measurements(inplace=False))
    registers = [register for register in circuit.cregs if register.name.startswith("heads")]
    return [state.probabilities([circuit.find_bit(measured[register[0]]).index])[1] for register in registers]


def run_python(text):
    names = {}
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        exec(text, names)
    if "problem" in names and callable(names["problem"]):
        names["problem"]()
    circuits = [value for name, value in names.items() if "pellian" in name and isinstance(value, QuantumCircuit)]
    return {"heads": [chance for circuit in circuits for chance in heads_of(circuit)], "printed": printed.getvalue()}


def report(case):
    text = case["text"]
    if case["language"] == "python":
        return run_python(text)
    circuit = qasm2.loads(text, strict=True) if "OPENQASM 2" in text else qasm3.loads(text)
    dynamic = "reset" in circuit.count_ops()
    return {"heads": [] if dynamic else heads_of(circuit), "registers": [register.name for register in circuit.cregs]}


json.dump([report(case) for case in json.load(sys.stdin)], sys.stdout)
