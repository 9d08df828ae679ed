// The smallest problem: ry(π/3) leaves sin(π/6) on |1⟩.
//
// Exact amplitude: 0.5
OPENQASM 2.0;
include "qelib1.inc";

qreg q[1];
ry(pi/3) q[0];
