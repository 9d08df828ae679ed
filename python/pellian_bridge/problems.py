"""What Pellian needs to know of Qiskit's circuits and estimation problems."""

from itertools import product
from typing import Any

from qiskit import QuantumCircuit, transpile
from qiskit.circuit import Gate, Instruction

from .errors import InputError

MAX_PREDICATE_QUBITS = 20


def unitary_part(circuit: QuantumCircuit) -> tuple[QuantumCircuit, list[int]]:
    """In u and cx, with the qubits that are measured last. Resets of unused qubits, as in `initialize`, go."""
    unitary = QuantumCircuit(circuit.qubits, *circuit.qregs, global_phase=circuit.global_phase)
    used: set[int] = set()
    measured: set[int] = set()

    def add(part: QuantumCircuit, wires: list[int]) -> None:
        for instruction in part.data:
            operation = instruction.operation
            qubits = [wires[part.find_bit(qubit).index] for qubit in instruction.qubits]
            fresh_reset = operation.name == "reset" and qubits[0] not in used | measured
            if fresh_reset or operation.name in ("barrier", "delay"):
                continue
            is_gate = isinstance(operation, Gate) or not isinstance(operation, Instruction)
            if operation.name == "measure":
                measured.update(qubits)
            elif is_gate and measured.isdisjoint(qubits):
                unitary.append(operation, qubits)
                used.update(qubits)
            elif not is_gate and operation.definition is not None:
                unitary.global_phase += operation.definition.global_phase
                add(operation.definition, qubits)
            else:
                raise InputError(
                    f"The state preparation is not unitary: it has {operation.name!r} on qubits {qubits}"
                    + (" after a measurement." if is_gate else "."),
                    "Amplitude estimation runs it backwards, so remove that, or use a fresh qubit.",
                )

    add(circuit, list(range(circuit.num_qubits)))
    # Level 0 keeps the qubits where they are, and the gates the same from run to run.
    flat = transpile(unitary, basis_gates=["u", "cx"], optimization_level=0, qubits_initially_zero=False)
    return flat, sorted(measured)


def good_patterns(problem: Any) -> list[str]:
    """In the order of the objective qubits. `is_good_state` sees them reversed, as Qiskit prints bits."""
    count = len(problem.objective_qubits)
    if not problem.has_good_state:
        return ["1" * count]
    if count > MAX_PREDICATE_QUBITS:
        raise InputError(
            f"is_good_state cannot be tabulated on {count} objective qubits; the limit is {MAX_PREDICATE_QUBITS}.",
            "Compute it into one qubit in the circuit.",
        )
    patterns = [bits[::-1] for bits in map("".join, product("01", repeat=count)) if problem.is_good_state(bits)]
    if not patterns:
        raise InputError("is_good_state accepts no outcome.", f"It is given strings such as {'1' * count!r}.")
    return patterns


def custom_grover_operator(problem: Any) -> QuantumCircuit | None:
    # The public property builds a default, and does not tell whether it did.
    return problem._grover_operator
