"""From a backend's name to something that runs circuits."""

import importlib.util
import sys
from pathlib import Path
from typing import Any, Protocol

import numpy as np
from qiskit import QuantumCircuit
from qiskit.primitives import BackendSamplerV2, StatevectorSampler
from qiskit.providers import BackendV2
from qiskit.transpiler import Target

from .channel import Channel
from .errors import InputError, require
from .sampling import Shots, as_pubs, counts_of, reseeded

LOCAL_MODULES = ("qiskit_aer", "qiskit_ibm_runtime.fake_provider", "qiskit.providers")


class Device(Protocol):
    target: Target | None
    description: dict[str, bool]

    def run(self, circuits: list[Shots], request: dict[str, Any]) -> list[dict[str, int]]: ...


class SamplerDevice:
    """A provider's sampler or backend. Unless it is known to be a local simulator, it is treated as a paid machine."""

    def __init__(self, source: Any, channel: Channel, keeps_state: bool = False) -> None:
        self.channel = channel
        self.sampler = BackendSamplerV2(backend=source) if isinstance(source, BackendV2) else source
        backend = getattr(self.sampler, "backend", None) or getattr(self.sampler, "_backend", None)
        backend = backend() if callable(backend) else backend
        self.target = getattr(backend, "target", None)
        self.local = isinstance(source, StatevectorSampler) or type(backend).__module__.startswith(LOCAL_MODULES)
        has_noise_model = getattr(getattr(backend, "options", None), "noise_model", None) is not None
        noisy = not self.local or has_noise_model or "fake_provider" in type(backend).__module__
        self.description = {"remote": not self.local, "noisy": noisy, "keepsState": keeps_state}

    def run(self, circuits: list[Shots], request: dict[str, Any]) -> list[dict[str, int]]:
        job = reseeded(self.sampler, request["seed"], always=self.local).run(as_pubs(circuits))
        if not self.local:
            self.channel.send("submitted", jobId=str(job.job_id()))
            try:
                while not job.in_final_state():
                    self.channel.wait(0.2, f"Waiting for job {job.job_id()}")
            except BaseException:
                job.cancel()
                raise
        return counts_of(job.result(), circuits)


def fake_devices() -> dict[str, type]:
    provider = require("qiskit_ibm_runtime.fake_provider")
    return {value.backend_name: value for value in vars(provider).values() if getattr(value, "backend_name", None)}


def from_factory(module: str, name: str) -> Any:
    sys.path.insert(0, str(Path.cwd()))
    factory = getattr(require(module), name, None)
    source = factory() if callable(factory) else factory
    if not hasattr(source, "run"):
        raise InputError(f"{module}:{name} gives no sampler or backend.", "Name one, or a function that returns one.")
    return source


def open_device(request: dict[str, Any], channel: Channel, secrets: set[str]) -> Device:
    provider, _, name = request["backend"].partition(":")
    if provider == "ibm":
        require("qiskit_ibm_runtime")
        from .ibm import IbmDevice, connect

        return IbmDevice(connect(request, secrets), name, request["jobsPerMinute"], channel)
    if ":" in name:
        return SamplerDevice(from_factory(*name.split(":", 1)), channel)
    simulator = require("qiskit_aer").AerSimulator
    if name == "aer":
        return SamplerDevice(simulator(), channel, keeps_state=True)
    devices = fake_devices()
    if name not in devices:
        raise InputError(f"There is no backend qiskit:{name}.", 'Run "pellian backends" to list them.')
    return SamplerDevice(devices[name](), channel)


def available(request: dict[str, Any], secrets: set[str]) -> list[dict[str, str]]:
    require("qiskit_aer")
    found = {"qiskit:aer": "Qiskit Aer, without noise."}
    if importlib.util.find_spec("qiskit_ibm_runtime"):
        found |= {f"qiskit:{name}": "Aer with this device's gates and noise." for name in sorted(fake_devices())}
    if request["ibm"] or request.get("account") or request.get("instance"):
        require("qiskit_ibm_runtime")
        from .ibm import connect

        for backend in connect(request, secrets).backends():
            found[f"ibm:{backend.name}"] = f"IBM Quantum, {backend.num_qubits} qubits. It may cost money."
    return [{"name": name, "description": description} for name, description in found.items()]


def run_kept(body: QuantumCircuit, parts: list[float], seed: int) -> dict[str, object]:
    """One pass on Aer from a given state, which comes back. The helper qubits above it begin and end in 0."""
    state = np.zeros(2**body.num_qubits, complex)
    state[: len(parts) // 2] = np.array(parts, float).view(complex)
    circuit = body.copy_empty_like()
    circuit.set_statevector(state / np.linalg.norm(state))
    circuit.compose(body, inplace=True, copy=False)
    circuit.save_statevector()
    simulator = require("qiskit_aer").AerSimulator(method="statevector")
    result = simulator.run(circuit, shots=1, memory=True, seed_simulator=seed).result()
    values = result.get_memory()[0][::-1].split()
    return {
        "bits": {register.name: value for register, value in zip(body.cregs, values, strict=True)},
        "vector": result.get_statevector().data[: len(parts) // 2].view(float).tolist(),
    }
