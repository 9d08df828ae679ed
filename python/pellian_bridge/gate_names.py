"""Qiskit's transpiler knows gates by name alone: it takes a user's own gate "s" for its own, without a word."""

from qiskit.circuit import Gate, Operation
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.quantum_info import Operator

from .errors import InputError

STANDARD_GATES = get_standard_gate_name_mapping()


def is_misnamed(gate: Gate) -> bool:
    """Whether it has the name of a standard gate, and does something else."""
    standard = STANDARD_GATES.get(gate.name)
    if standard is None or isinstance(gate, standard.base_class):
        return False
    if not isinstance(standard, Gate) or len(gate.params) != len(standard.params) or gate.is_parameterized():
        return True
    if gate.num_qubits != standard.num_qubits:
        return True
    return bool(Operator(gate.definition) != Operator(standard.base_class(*gate.params)))


def misnamed_within(operation: Operation) -> str | None:
    """The name of the first such gate that it is or holds. One that cannot be opened up is refused."""
    base = getattr(operation, "base_gate", None) or getattr(operation, "base_op", None)
    if base is not None and (name := misnamed_within(base)):
        raise InputError(
            f"A gate of your own is named {name!r}, and under a control or a power Qiskit takes it for its own.",
            "Give it another name.",
        )
    if not isinstance(operation, Gate) or operation.base_class.__module__.startswith("qiskit.circuit.library"):
        return None
    if operation.definition is None:
        return None
    if is_misnamed(operation):
        return str(operation.name)
    if base is not None:
        return None
    inner = (step.operation for step in operation.definition.data if not step.is_standard_gate())
    return next(filter(None, map(misnamed_within, inner)), None)
