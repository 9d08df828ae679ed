"""Times each package's phase finding at each of its settings, and reports the fastest that is accurate."""

import contextlib
import io
import json
import multiprocessing
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from multiprocessing.connection import Connection

import numpy as np
import qsppack
from nlft_qsp import Polynomial
from nlft_qsp.solvers import nlfft
from nlft_qsp.solvers.completion import weiss
from numpy.typing import NDArray
from pyqsp.sym_qsp_opt import newton_solver

Vector = NDArray[np.float64]
# Returns symmetric phases with Im U00 = ±f.
Solver = Callable[[], Vector]

LARGEST_ERROR = 1e-10


def solvers(series: Vector) -> Iterator[tuple[str, str, Solver]]:
    degree = len(series) - 1
    parity = degree % 2
    reduced = series[parity::2]

    def with_qsppack(**options: object) -> Solver:
        def solve() -> Vector:
            phases: Vector = qsppack.solve(reduced, parity, {"print": False, **options})[0]
            phases[[0, -1]] -= np.pi / 4
            return phases

        return solve

    def with_nlfft() -> Vector:
        laurent = np.array([series[abs(2 * k - degree)] / (1 if 2 * k == degree else 2) for k in range(degree + 1)])
        b = Polynomial(list(1j * laurent))
        return np.asarray(np.arctan(np.imag(nlfft.inlft(weiss.complete(b), b).coeffs)))

    # The dense solvers are left out where they are sure to take longer than the fast ones.
    if degree < 5000:
        yield "pyqsp", "sym_qsp", lambda: np.array(newton_solver(reduced, parity)[3].full_phases)
        yield "qsppack", "Newton", with_qsppack(method="Newton")
    if degree < 20_000:
        yield "qsppack", "FPI", with_qsppack(method="FPI")
    for factor in (8, 32, 128, 512):
        size = factor * 2 ** int(np.log2(degree))
        yield "qsppack", f"NLFT, N = {size}", with_qsppack(method="NLFT", N=size)
    yield "nlft-qsp", "Weiss and nlfft", with_nlfft


def error_of(phases: Vector, series: Vector) -> float:
    angles = np.linspace(0.1, 1.5, 16)
    x, sine = np.cos(angles), np.sin(angles)
    left, right = np.full(16, np.exp(1j * phases[0])), np.zeros(16, complex)
    for turn in np.exp(1j * phases[1:]):
        left, right = (x * left + 1j * sine * right) * turn, (1j * sine * left + x * right) / turn
    exact = np.polynomial.chebyshev.chebval(x, series)
    return float(min(np.abs(left.imag - sign * exact).max() for sign in (1, -1)))


def measure(solve: Solver, series: Vector, pipe: Connection) -> None:
    warnings.simplefilter("ignore")
    with contextlib.redirect_stdout(io.StringIO()), contextlib.suppress(RuntimeError):
        start = time.perf_counter()
        phases = solve()
        pipe.send((time.perf_counter() - start, error_of(phases, series)))


def main() -> None:
    request = json.load(sys.stdin)
    series = np.array(request["series"])
    best: dict[str, dict[str, object]] = {}
    least: dict[str, float] = {}
    enough_points = False
    for package, setting, solve in solvers(series):
        if enough_points and setting.startswith("NLFT"):
            continue
        receiver, sender = multiprocessing.Pipe(duplex=False)
        process = multiprocessing.get_context("fork").Process(target=measure, args=(solve, series, sender))
        process.start()
        process.join(request["patience"])
        process.kill()
        seconds, error = receiver.recv() if receiver.poll() else (np.inf, np.inf)
        enough_points |= error <= LARGEST_ERROR and setting.startswith("NLFT")
        if error <= LARGEST_ERROR and seconds < least.get(package, np.inf):
            least[package] = seconds
            best[package] = {"seconds": seconds, "setting": setting}
    json.dump(best, sys.stdout)


main()
