"""Loading a user's circuit: Qiskit's numbering of qubits survives, and the user's faults are bad input."""

from math import sin
from pathlib import Path

import pytest
from pellian_bridge.errors import InputError
from pellian_bridge.models import Model, load
from qiskit import qasm3
from qiskit.quantum_info import Statevector

HEAD = """from qiskit.circuit import *
from qiskit_algorithms import EstimationProblem
bits = [Qubit(), Qubit()]
circuit = QuantumCircuit(2)
"""


def model_of(folder: Path, code: str, problem: str = "circuit, [0]") -> Model:
    file = folder / "model.py"
    file.write_text(f"{HEAD}{code}\nproblem = EstimationProblem({problem})\n")
    return load(str(file), "problem", {})


@pytest.mark.parametrize(
    "code",
    [
        "circuit = QuantumCircuit(QuantumRegister(2), bits); circuit.ry(1, 0)",
        "circuit = QuantumCircuit(bits, QuantumRegister(bits=bits[::-1])); circuit.ry(1, 0)",
        "circuit = QuantumCircuit(QuantumRegister(bits=bits), QuantumRegister(bits=bits[1:])); circuit.ry(1, 0)",
        "with circuit.box(): circuit.ry(1, 0)",
    ],
)
def test_qubits_keep_their_numbers(tmp_path: Path, code: str) -> None:
    written = qasm3.loads(str(model_of(tmp_path, code).description["source"]))
    assert Statevector(written).probabilities([0])[1] == pytest.approx(sin(0.5) ** 2)


@pytest.mark.parametrize(
    ("code", "problem", "message"),
    [
        ("", "circuit, [-1]", "indices, from 0 to 1"),
        ("", "circuit, []", "indices, from 0 to 1"),
        ("", "circuit, circuit.qubits", "indices, from 0 to 1"),
        ("", "circuit.to_gate(), [0]", "Give a QuantumCircuit"),
        ("circuit.append(Gate('opaque', 1, []), [0])", "circuit, [0]", "cannot decompose"),
        ("with circuit.for_loop(range(2)): circuit.x(0)", "circuit, [0]", "loop in Python"),
        ("", "circuit, [0], is_good_state=lambda bits: bits[3]", "model.py:6:1: IndexError.*is_good_state"),
        ("", "circuit, [0], post_processing=lambda p: 1 / 0", "model.py:6:1: ZeroDivisionError.*post_processing"),
        ("", "circuit, [0], post_processing=lambda p: [p, p]", "must return one number"),
    ],
)
def test_faults_are_bad_input(tmp_path: Path, code: str, problem: str, message: str) -> None:
    with pytest.raises(InputError, match=message):
        model_of(tmp_path, code, problem).post_processing(0.5)
