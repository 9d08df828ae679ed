"""Prices the European call of qiskit-finance's tutorial. The exact expected payoff is 0.162276.

Run it with Python, or estimate it with: pellian estimate examples/european_call.py:problem
"""

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit.library import StatePreparation, UCRYGate
from qiskit_algorithms import EstimationProblem

SPOT, VOLATILITY, RATE, YEARS, STRIKE = 2.0, 0.4, 0.05, 40 / 365, 1.896
QUBITS = 3


def problem() -> EstimationProblem:
    mu, sigma = np.log(SPOT) + (RATE - VOLATILITY**2 / 2) * YEARS, VOLATILITY * np.sqrt(YEARS)
    mean = np.exp(mu + sigma**2 / 2)
    prices = mean * (1 + np.sqrt(np.expm1(sigma**2)) * np.linspace(-3, 3, 2**QUBITS))
    density = np.exp(-((np.log(prices) - mu) ** 2) / (2 * sigma**2)) / prices
    payoffs = np.maximum(0, prices - STRIKE)

    circuit = QuantumCircuit(QUBITS + 1)
    circuit.append(StatePreparation(np.sqrt(density / density.sum())), range(QUBITS))
    # Exact rotations, where the tutorial's linearised ones add a bias.
    circuit.append(UCRYGate(list(2 * np.arcsin(np.sqrt(payoffs / payoffs.max())))), [QUBITS, *range(QUBITS)])
    return EstimationProblem(circuit, QUBITS, post_processing=lambda share: float(share * payoffs.max()))


if __name__ == "__main__":
    from pellian_qiskit import ChebAE
    from qiskit.primitives import StatevectorSampler

    result = ChebAE(epsilon_target=0.005, alpha=0.01, sampler=StatevectorSampler(seed=1)).estimate(problem())
    low, high = result.confidence_interval_processed
    print(f"Expected payoff: {result.estimation_processed:.4f} in [{low:.4f}, {high:.4f}]")
    print(f"Oracle calls: {result.num_oracle_queries}")
