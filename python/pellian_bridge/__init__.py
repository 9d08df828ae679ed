"""The Python side of Pellian's Qiskit backends. The engine starts it, and talks to it over a pipe."""
