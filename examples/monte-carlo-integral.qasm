// The integral of sin²(x) from 0 to 1, by the midpoint rule on 16 points.
//
// Exact amplitude: 0.522041739893
// Probability = 1/2 − sin(2)/(64·sin(1/16)) = 0.272528; the integral itself is 0.272676.
//
// pellian objective: value
OPENQASM 3.0;
include "stdgates.inc";

const int n = 4;
const float spacing = 1.0 / 2**n;

qubit[n] point;
qubit value;

h point;

// Turn the last qubit by x = (point + 1/2)·spacing, one bit of the point at a time.
ry(spacing) value;
for int i in [0:n - 1] {
  cry(2 * 2**i * spacing) point[i], value;
}
