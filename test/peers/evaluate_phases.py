"""Evaluates phases in each package's own evaluator."""

import json
import sys

import numpy as np
import pennylane as qml
from pyqsp.response import ComputeQSPResponse
from qsppack.utils import get_entry


def pyqsp(phases, points):
    return ComputeQSPResponse(points, phases, signal_operator="Wx", measurement="z", sym_qsp=True)["pdat"].imag


def qsppack(phases, points):
    return get_entry(points, phases, {"typePhi": "full", "targetPre": True, "parity": (len(phases) - 1) % 2})


def pennylane_qsvt(phases, points):
    projectors = [qml.PCPhase(phase, dim=1, wires=0) for phase in phases]
    return [qml.matrix(qml.QSVT(qml.BlockEncode(x, wires=0), projectors))[0, 0].real for x in points]


def pennylane_qsp(phases, points):
    return pennylane_qsvt(qml.transform_angles(phases, "QSP", "QSVT"), points)


EVALUATORS = {"pyqsp": pyqsp, "qsppack": qsppack, "pennylane-qsvt": pennylane_qsvt, "wx": pennylane_qsp}

request = json.load(sys.stdin)
points = np.array(request["points"])
values = [EVALUATORS[case["convention"]](np.array(case["phases"]), points) for case in request["cases"]]
json.dump([[float(value) for value in row] for row in values], sys.stdout)
