import { expect, test } from 'vitest';
import { read, V3 } from '../../support/circuits.js';

const { PI } = Math;

function angleOf(declarations, expression, input) {
  const { circuit, errors, warnings } = read(`${V3}qubit q; ${declarations} rx(${expression}) q;`, () => input);
  expect(errors.map(({ message }) => message)).toEqual([]);
  return { angle: circuit.gates[0].parameters[0], warning: warnings.map(({ reason }) => reason).join(' ') };
}

const EIGHTHS = 'angle[4] a = 7 * (pi / 8); angle[4] b = pi / 8; angle[4] c = 5 * (pi / 4); uint[4] two = 2;';

test.each([
  ['', '7**30 % 15', 4],
  ['', 'mod(pow(3, 40), 7)', 4],
  ['', '9007199254740993 % 2', 1],
  ['', '2**60 + 1 - 2**60', 1],
  ['', '-(2**60 + 1) % 2', -1],
  ['', '(1 << 70) + 2**10 + 1 >> 10 >> 60', 1],
  ['', 'pi / 2**70 * 2**70', PI],
  ['int n = 3**40;', 'n % 7', 4],
  ['', '-7 / 2', -3, /-7\/2 is -3/],
  ['', '-7 % 2 + (-7 >> 1)', -5],
  ['', 'int(-2.9)', -2],
  ['uint[2] n = 3; n += 1;', 'n', 0, /4 does not fit in uint\[2\], and wraps to 0/],
  ['uint[2] n = 3;', 'n + 1', 4],
  ['uint[2] m = 1; uint[3] n = 2;', 'm - n', 7, /wraps to 7/],
  ['uint[4] n = 9; n <<= 1;', 'n', 2, /wraps to 2/],
  ['uint[4] n = 9;', 'n << 1', 2, /wraps to 2/],
  ['uint[64] n = -1;', 'n % 10', 5, /wraps to 18446744073709551615/],
  ['', 'int[4](uint[4](13))', -3, /wraps to -3/],
  ['uint n = 2;', '-n + (1 - n)', -3],
  ['uint[8] n = 2;', '-n', -2, /Other readers may wrap/],
  ['float[32] f = 0.1;', 'f', Math.fround(0.1)],
  ['float[32] f = 0.1;', 'f / 3', Math.fround(Math.fround(0.1) / 3)],
  ['float[32] f = 0.1;', 'f / 3.0', Math.fround(0.1) / 3],
  ['', 'float[16](0.1)', 0.0999755859375],
  ['', 'float[16](2049) + float[16](0)', 2048],
  ['', 'float[20](0.1)', 0.1, /no float of 20 bits/],
  ['angle a = 0.3;', 'a', 0.3],
  ['angle a = -pi / 2;', 'a / 2', (3 * PI) / 4, /wraps/],
  ['angle a = 1;', '2.0 * a + 7', 9],
  ['angle[4] a = 1.0;', 'a', (3 * PI) / 8],
  ['', 'angle[8](tau * (127. / 512.))', PI / 2],
  ['', 'angle[2](pi / 4)', 0],
  [EIGHTHS, 'a + b', PI],
  [EIGHTHS, 'b - a', (5 * PI) / 4, /wraps/],
  [EIGHTHS, 'a / two', (3 * PI) / 8],
  [EIGHTHS, 'two * c', PI / 2, /wraps/],
  [EIGHTHS, 'c / b', 10],
  [EIGHTHS, 'c / a', 1, /without a remainder/],
  [EIGHTHS, '-b', (15 * PI) / 8, /wraps/],
  [EIGHTHS, 'c << 2', PI, /wraps/],
  [EIGHTHS, 'c >> 2', PI / 4],
  [EIGHTHS, 'angle[2](a)', PI / 2],
  [EIGHTHS, '(b + angle[8](0)) / 2', PI / 16],
])('%s %s', (declarations, expression, expected, warned = /^$/) => {
  const { angle, warning } = angleOf(declarations, expression);
  expect(angle).toBeCloseTo(expected, 14);
  expect(warning).toMatch(warned);
});

test.each([
  ['angle', '2 * a', 0.6, false],
  ['angle[32]', 'a / 2', 0.15, false],
  ['angle', '-a / 2', -0.15, true],
  ['angle[4]', 'a', 0.3, true],
])("an input %s has Qiskit's value in %s, and is warned of where the specification differs", (...row) => {
  const [type, expression, expected, warned] = row;
  const { angle, warning } = angleOf(`input ${type} a;`, expression, 0.3);
  expect([angle, warning.includes("Qiskit's is used")]).toEqual([expected, warned]);
});
