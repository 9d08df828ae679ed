"""The credit risk model of qiskit-finance's tutorial. Exactly, E[L] = 0.640867 and P[L ≤ 2] = 0.959090."""

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit.library import StatePreparation, UCRYGate
from qiskit_algorithms import EstimationProblem
from scipy.stats import norm

FACTOR_QUBITS, FACTOR_RANGE = 2, 2
DEFAULT_PROBABILITIES, SENSITIVITIES, LOSSES = [0.15, 0.25], [0.1, 0.05], [1, 2]
ASSETS = [FACTOR_QUBITS, FACTOR_QUBITS + 1]


def portfolio(more_qubits: int = 0) -> QuantumCircuit:
    """A normal factor z, and a qubit for each asset that reads 1 on default. Its angle is linear in z."""
    factors = np.linspace(-FACTOR_RANGE, FACTOR_RANGE, 2**FACTOR_QUBITS)
    density = norm.pdf(factors)
    circuit = QuantumCircuit(FACTOR_QUBITS + len(ASSETS) + more_qubits)
    circuit.append(StatePreparation(np.sqrt(density / density.sum())), range(FACTOR_QUBITS))
    for asset, probability, rho in zip(ASSETS, DEFAULT_PROBABILITIES, SENSITIVITIES, strict=True):
        threshold = norm.ppf(probability) / np.sqrt(1 - rho)
        at_zero = norm.cdf(threshold)
        slope = -np.sqrt(rho / (1 - rho)) * norm.pdf(threshold) / np.sqrt(at_zero * (1 - at_zero))
        circuit.append(
            UCRYGate(list(2 * np.arcsin(np.sqrt(at_zero)) + slope * factors)), [asset, *range(FACTOR_QUBITS)]
        )
    return circuit


def loss_of(bits: str) -> int:
    return sum(loss for loss, bit in zip(LOSSES, reversed(bits), strict=True) if bit == "1")


def expected_loss() -> EstimationProblem:
    circuit = portfolio(more_qubits=1)
    shares = np.array([loss_of(f"{defaults:02b}") for defaults in range(4)]) / sum(LOSSES)
    circuit.append(UCRYGate(list(2 * np.arcsin(np.sqrt(shares)))), [circuit.num_qubits - 1, *ASSETS])
    return EstimationProblem(circuit, circuit.num_qubits - 1, post_processing=lambda share: share * sum(LOSSES))


def loss_at_most_two() -> EstimationProblem:
    return EstimationProblem(portfolio(), ASSETS, is_good_state=lambda bits: loss_of(bits) <= 2)


if __name__ == "__main__":
    from pellian_qiskit import ChebAE
    from qiskit.primitives import StatevectorSampler

    # With nu=0 there are a few rounds of many shots, which this sampler simulates far sooner than many rounds of one.
    estimator = ChebAE(epsilon_target=0.005, alpha=0.01, sampler=StatevectorSampler(seed=1), nu=0)
    print(f"E[L] = {estimator.estimate(expected_loss()).estimation_processed:.4f}")
    print(f"P[L <= 2] = {estimator.estimate(loss_at_most_two()).estimation:.4f}")
