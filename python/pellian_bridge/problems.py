"""What Pellian needs to know of Qiskit's circuits and estimation problems."""

from itertools import product
from numbers import Integral
from typing import Any

import numpy as np
from qiskit import QuantumCircuit, transpile
from qiskit.circuit import Barrier, BoxOp, Delay, ForLoopOp, Gate, Instruction, Measure, Reset
from qiskit.transpiler import TranspilerError

from .errors import InputError
from .gate_names import misnamed_within

MAX_PREDICATE_QUBITS = 20


def blank_copy(circuit: QuantumCircuit) -> QuantumCircuit:
    """OpenQASM numbers qubits through their registers, so those are kept only if that gives Qiskit's numbers."""
    loose = [qubit for qubit in circuit.qubits if not circuit.find_bit(qubit).registers]
    declared = [*loose, *(qubit for register in circuit.qregs for qubit in register)]
    if declared == circuit.qubits:
        return QuantumCircuit(circuit.qubits, *circuit.qregs, global_phase=circuit.global_phase)
    return QuantumCircuit(circuit.num_qubits, global_phase=circuit.global_phase)


def unitary_part(circuit: QuantumCircuit) -> tuple[QuantumCircuit, list[int]]:
    """In u and cx, with the qubits that are measured last. Resets of unused qubits, as in `initialize`, go."""
    if not isinstance(circuit, QuantumCircuit):
        raise InputError(
            f"The state preparation is of type {type(circuit).__name__}.", "Give a QuantumCircuit that holds it."
        )
    unitary = blank_copy(circuit)
    used: set[int] = set()
    measured: set[int] = set()

    def add(part: QuantumCircuit, wires: list[int]) -> None:
        for instruction in part.data:
            operation = instruction.operation
            qubits = [wires[part.find_bit(qubit).index] for qubit in instruction.qubits]
            fresh_reset = isinstance(operation, Reset) and qubits[0] not in used | measured
            if fresh_reset or isinstance(operation, Barrier | Delay):
                continue
            is_gate = isinstance(operation, Gate) or not isinstance(operation, Instruction)
            kept_whole = is_gate and not misnamed_within(operation)
            inner = None if kept_whole else operation.body if isinstance(operation, BoxOp) else operation.definition
            if isinstance(operation, Measure):
                measured.update(qubits)
            elif kept_whole and measured.isdisjoint(qubits):
                unitary.append(operation, qubits)
                used.update(qubits)
            elif inner is not None:
                unitary.global_phase += inner.global_phase
                add(inner, qubits)
            elif isinstance(operation, ForLoopOp):
                raise InputError("The state preparation has a for_loop.", "Write the loop in Python.")
            else:
                raise InputError(
                    f"The state preparation is not unitary: it has {operation.name!r} on qubits {qubits}"
                    + (" after a measurement." if is_gate else "."),
                    "Amplitude estimation runs it backwards, so remove that, or use a fresh qubit.",
                )

    add(circuit, list(range(circuit.num_qubits)))
    try:
        # Level 0 keeps the qubits where they are, and the gates the same from run to run.
        flat = transpile(unitary, basis_gates=["u", "cx"], optimization_level=0, qubits_initially_zero=False)
    except TranspilerError as error:
        raise InputError(
            f"Qiskit cannot decompose the state preparation: {error.message.rstrip('.')}.",
            "Give each gate a definition.",
        ) from None
    return flat, sorted(measured)


def customised(problem: Any, name: str) -> Any:
    """An optional part, or None if it is Qiskit's default. The public properties do not tell which it is."""
    owner = next((kind for kind in type(problem).__mro__ if name in vars(kind)), None)
    inherited = owner is not None and owner.__module__.startswith("qiskit")
    return getattr(problem, f"_{name}") if inherited else getattr(problem, name, None)


def objective_qubits(problem: Any) -> list[int]:
    given = [problem.objective_qubits] if np.isscalar(problem.objective_qubits) else list(problem.objective_qubits)
    count = problem.state_preparation.num_qubits
    objective = [int(qubit) for qubit in given if isinstance(qubit, Integral) and 0 <= int(qubit) < count]
    if not given or len(set(objective)) < len(given):
        raise InputError(
            f"The objective qubits are {given}.", f"Give one or more distinct indices, from 0 to {count - 1}."
        )
    return objective


def good_patterns(problem: Any) -> list[str]:
    """In the order of the objective qubits. `is_good_state` sees them reversed, as Qiskit prints bits."""
    count = len(objective_qubits(problem))
    if customised(problem, "is_good_state") is None:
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
