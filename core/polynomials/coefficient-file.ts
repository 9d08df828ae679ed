import type { Complex } from '../numerics/fixed-point.js';
import { InputError, quote } from '../support/errors.js';
import { formatSignificant } from '../support/format.js';
import type { Source, Span } from '../support/source.js';
import { roughBound } from './maximum.js';
import { expectDegree, parityOf, parityPart, polynomialOf, type Polynomial } from './polynomial.js';

/** A part of the other parity that stays under this, relative to the rest, is rounding dust. */
const DUST = 1e-10;

const DECIMAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d+)?`;
const NUMBER = new RegExp(`^(?:([-+]?${DECIMAL})(?:([-+]${DECIMAL})[ij])?|([-+]?${DECIMAL})[ij])$`, 'i');

interface Cell extends Span {
  readonly text: string;
}

/** Brackets go with a complex number only: around a real one, a spreadsheet means a minus sign. */
function parseCell({ text }: Cell): Complex | undefined {
  const match = NUMBER.exec(
    text
      .replace(/[\s"']/g, '')
      .replace(/^\((.*[ij])\)$/, '$1')
      .replaceAll('\u2212', '-')
      .replace(',', '.'),
  );
  if (!match) return undefined;
  const part = (digits?: string): number => Number(digits?.replace(/d/i, 'e') ?? 0);
  const value = [part(match.at(1)), part(match.at(2) ?? match.at(3))] as const;
  return value.every(Number.isFinite) ? value : undefined;
}

function cellsOf(text: string, pattern: RegExp, offset = 0): Cell[] {
  return Array.from(text.matchAll(pattern), (match) => ({
    text: match[0],
    start: offset + match.index,
    end: offset + match.index + match[0].length,
  }));
}

/** Reads c₀…c_d from JSON, NumPy's print, CSV, or one number a line. */
export function readCoefficients(source: Source): Polynomial {
  const refuse = (span: Span, reason: string, remedy: string): InputError =>
    new InputError(reason, remedy, source.range(span));
  // Blanking, not deleting, keeps every offset.
  const text = source.text.replace(
    /(?:#|\/\/|```).*|\b(?:np|numpy)\.(?:float|complex)\d+\(|(?<=\.(?:float|complex)\d+\([^()]{1,60})\)|^\s*"?sep=.*/g,
    (match) => match.replace(/./g, ' '),
  );
  const cells = /^[^\d]*\[\s*(?:[-+\u2212.\d(["]|\]\s*$|nan|inf|null)/i.test(text)
    ? listCells(text, refuse)
    : tableCells(text, refuse);
  if (cells.length === 0) throw refuse({ start: 0, end: 0 }, 'This file holds no coefficients.', 'List c₀ to c_d.');
  const values = cells.map((cell) => {
    const value = parseCell(cell);
    if (value) return value;
    if (cell.text === '...') throw refuse(cell, 'NumPy left coefficients out here.', 'Save them with numpy.savetxt.');
    throw refuse(
      cell,
      `${quote(cell.text.trim())} is not a finite number.`,
      'Write one such as -0.25, 1e-3 or 0.5+2j.',
    );
  });
  const polynomial = polynomialOf(
    values.map(([re]) => re),
    values.map(([, im]) => im),
  );
  expectDegree(polynomial.real.length - 1);
  return polynomial;
}

type Refuse = (span: Span, reason: string, remedy: string) => InputError;

function listCells(text: string, refuse: Refuse): Cell[] {
  const [open, close] = [text.indexOf('['), text.indexOf(']')];
  if (close < 0) throw refuse({ start: open, end: open + 1 }, 'This list never ends.', 'Check that the file is whole.');
  const second = text.indexOf('[', open + 1);
  if (second >= 0) throw refuse({ start: second, end: second + 1 }, 'This is a second list.', 'Give one flat list.');
  // NumPy pads a complex number between its two parts.
  return cellsOf(
    text.slice(open + 1, close),
    /[^\s,;]+(?:(?<![ij)"]) +[-+][\d.]+(?:e[-+]?\d+)?j)?|(?<=,)\s*(?=,)/g,
    open + 1,
  );
}

function tableCells(text: string, refuse: Refuse): Cell[] {
  const lines = cellsOf(text, /.+/g).filter((line) => /[^\s,;"]/.test(line.text));
  // A title or a header has a word, and no number standing alone as its first cell.
  const first = lines.findIndex((line) => /^[\s,;"'(]*(?:[-+\u2212]?\.?\d|[-+]?(?:nan|inf))/i.test(line.text));
  if (first < 0) return lines.slice(0, 1);
  const body = lines.slice(first);
  const pattern = cellPattern(body, refuse);
  const rows = body.map((line) => cellsOf(line.text.replace(/[\s,;]+$/, ''), pattern, line.start));
  if (rows.length === 1 || rows.every((row) => row.length === 1)) return rows.flat();
  const strays = [0, 1].map((index) =>
    rows.findIndex((row, k) => row.length !== 2 || parseCell(row[index])?.[0] !== k),
  );
  if (strays.includes(-1)) return rows.map((row) => row[1 - strays.indexOf(-1)]);
  const remedy = 'Give one row, one column, or two columns of which one counts 0, 1, 2, ….';
  throw refuse(body[Math.max(...strays)], 'It is unclear which numbers of this table are the coefficients.', remedy);
}

function cellPattern(lines: readonly Cell[], refuse: Refuse): RegExp {
  const some = (pattern: RegExp): boolean => lines.some(({ text }) => pattern.test(text));
  if (some(/;|\S\t+\S/) && !some(/,\t/)) return /[^;\t]+|(?<=;)(?=;)/g;
  const column = lines.length > 1 && lines.every(({ text }) => /^\s*[-+\u2212]?\d+(,\d+)?(e[-+]?\d+)?\s*$/i.test(text));
  const numbered = lines.every(({ text }, k) => text.trimStart().startsWith(`${k},`));
  if (column && !numbered) return /.+/g;
  if (column && lines.length === 2) {
    throw refuse(lines[0], 'These commas could be decimal commas or could separate columns.', 'Use decimal points.');
  }
  return some(/\d[ij.)]?"?\s*,\s*\S/) || some(/"/) ? /\s*"[^"]*"|[^,]+|(?<=^|,)(?=,)/g : /[^\s,]+/g;
}

/** Drops rounding dust in the other parity, and says how much it was. */
export function withoutDust(polynomial: Polynomial): { polynomial: Polynomial; warnings: string[] } {
  if (parityOf(polynomial) !== 'mixed') return { polynomial, warnings: [] };
  const [dust, rest] = (['even', 'odd'] as const)
    .map((parity) => ({ parity, size: roughBound(parityPart(polynomial, parity)) }))
    .sort((first, second) => first.size - second.size);
  if (dust.size > DUST * rest.size) return { polynomial, warnings: [] };
  const warning = `The ${dust.parity} coefficients were dropped as rounding dust. That changes P by at most ${formatSignificant(dust.size, 2)}.`;
  return { polynomial: parityPart(polynomial, rest.parity), warnings: [warning] };
}
