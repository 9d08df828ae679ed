import { expect, test } from 'vitest';
import { design } from '../../../core/index.js';
import { scratchFolder } from '../../support/workspace.js';

const folder = scratchFolder();
const designOf = (content) => design({ chebyshev: folder.write('c.txt', content) });

test.each([
  '[0, 0.5, 0, -0.25]',
  '{"coefficients": [\n 0.0,\n 5e-1,\n 0,\n -0.25, 0, 0]}',
  '[ 0.    0.5\n  0.   -0.25]',
  'array([ 0.00e+00,  5.00e-01,  0.00e+00, -2.50e-01])',
  '[np.float64(0.0), np.float64(0.5), np.float64(0.0), np.float64(-0.25)]',
  '[ 0.  +0.j  0.5 +0.j  0.  +0.j -0.25+0.j]',
  '# from savetxt\n0.0\n0.5\n\n0.0\n-0.25\n',
  '\uFEFFc\r\n0\r\n0.5\r\n0\r\n−0.25\r\n',
  '0,0.5,0,-0.25',
  'c0,c1,c2,c3\n0, 0.5, 0, -0.25,,\n',
  '0 0.5 0 -0.25',
  'c,k\n0,0\n0.5,1\n0,2\n-0.25,3',
  '// 2026\n["0", "0.5", "0", "-0.25"]',
  '0\t0,5\t0\t-0,25',
  '0;0,5;0;-0,25',
  '0\n0,5\n0\n-0,25\n',
  '"0"\n"0,5"\n"0"\n"-0,25"\n',
  'My polynomial\nk,coefficient\n0,0\n1,0.5\n2,0\n3,-0.25\n,\n',
  'sep=;\nk;c\n0;0\n1;0,5\n2;0\n3;-0,25\n',
  '[0; 0,5; 0; -0,25]',
  'c [1]\n0\n0.5\n0\n–0.25',
  'Information\n-----\n0\n0.5\n0\n-0.25\n""\n',
  '#NOTE! from the fit\n#####\n0\n0.5\n0\n-0.25',
  'k,c,Remarks\n0,0,checked\n1,0.5,\n2,0,"so, so"\n3,-0.25,checked',
])('%j is read', async (content) => {
  expect(await designOf(content)).toMatchObject({
    coefficients: { real: [0, 0.5, 0, -0.25], imaginary: [0, 0, 0, 0] },
    warnings: [],
  });
});

test('complex coefficients are read', async () => {
  for (const content of ['[0.+0.j 0.6 -0.8j]', '[0j, (0.6-0.8j)]', ' (0.0e+00+0.0e+00j)\n (6.0e-01-8.0e-01j)\n']) {
    expect((await designOf(content)).coefficients).toEqual({ real: [0, 0.6], imaginary: [0, -0.8] });
  }
});

test('dust in the other parity is dropped with a word, and more than dust is not', async () => {
  const dusty = await designOf('[1e-17, 0.5, -3e-16, 0.25, 2e-17]');
  expect(dusty).toMatchObject({ degree: 3, parity: 'odd' });
  expect(dusty.warnings[0]).toMatch(/even coefficients were dropped/);
  expect((await designOf('[1e-6, 0.5]')).parity).toBe('mixed');
});

test.each([
  ['', /no coefficients/],
  ['[]', /no coefficients/],
  ['[0. 0.5 ... 0. 0.1]', /c.txt:1:9: NumPy left coefficients out/],
  ['0\n0.5\nnan\n', /c.txt:3:1: "nan" is not a finite number/],
  ['nan\n0.5\n', /c.txt:1:1: "nan"/],
  ['0\n(0.25)\n', /"\(0.25\)" is not a finite number/],
  ['[0, 0.5', /never ends/],
  ['[0, , 0.5]', /not a finite number/],
  ['0,,0.5', /not a finite number/],
  ['[[0, 1], [0, 2]]', /second list/],
  ['1,0.5\n3,0.25\n', /unclear which numbers/],
  ['0,0\n1,1\n', /decimal commas/],
  ['0\n#DIV/0!\n0.5\n', /c.txt:2:1: "#DIV\/0!" is not a finite number/],
  ['#N/A\n0\n0.5\n', /c.txt:1:1: "#N\/A"/],
  ['n/a\n0\n0.5\n', /c.txt:1:1: "n\/a"/],
  ['$0.5\n0\n0.25\n', /c.txt:1:1: "\$0.5"/],
  ['0.5\n""\n0.25\n', /c.txt:2:1: This cell is empty/],
  ['0,0\n1,\n2,0.5\n', /c.txt:2:1: This row has no coefficient/],
  ['k,c\n0,\n1,\n2,\n', /only counts/],
  ['0\n0.0\n0.5\n0.0\n0.25\n', /name that pandas gives/],
  ['0,5 0 0,25', /c.txt:1:2: This could be a decimal comma/],
  ['[0,5, 0, 0,25]', /could be a decimal comma/],
  ['0.5;1 0', /"1 0" is not a finite number/],
  ['0,0,0\n1,0.6,-0.8\n', /unclear which numbers/],
  ['[0, 1e308, 0, 1e308]', /overflow/],
  ['PK\x03\x04\x14\0', /a workbook.*Save it as CSV/],
  [Buffer.from('\x93NUMPY\x01\0', 'latin1'), /a NumPy array.*savetxt/],
])('%j is refused', async (content, message) => {
  await expect(designOf(content)).rejects.toThrow(message);
});
