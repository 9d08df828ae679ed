import type { Curve, Curves } from '../polynomials/curves.js';
import { formatSignificant } from '../support/format.js';

/** P and |P|² as they are drawn in a hover. It is small, so that many can be kept, and has no colours yet. */
export interface Sketch {
  /** The axis of P runs from −reach to reach. It is 1 unless P is larger. */
  readonly reach: number;
  readonly real: Trace;
  readonly imaginary?: Trace;
  readonly squared: Trace;
}

/** x, y, x, y, … from the top left corner of a frame, in tenths of a pixel. */
type Trace = Int16Array;

export type Theme = 'light' | 'dark' | 'high-contrast' | 'high-contrast-light';

const PALETTES: Record<Theme, Record<'text' | 'grid' | 'real' | 'imaginary' | 'squared' | 'limit', string>> = {
  light: {
    text: '#3b3b3b',
    grid: '#c8c8c8',
    real: '#0066b8',
    imaginary: '#b34e00',
    squared: '#007a59',
    limit: '#c72e2e',
  },
  dark: {
    text: '#cccccc',
    grid: '#505050',
    real: '#56b4e9',
    imaginary: '#e69f00',
    squared: '#4ec9b0',
    limit: '#f48771',
  },
  'high-contrast': {
    text: '#ffffff',
    grid: '#8a8a8a',
    real: '#6fc3ff',
    imaginary: '#ffc233',
    squared: '#5ff0c8',
    limit: '#ff9a8a',
  },
  'high-contrast-light': {
    text: '#000000',
    grid: '#767676',
    real: '#0f4a85',
    imaginary: '#8a3b00',
    squared: '#00543c',
    limit: '#b5200d',
  },
};

const FRAME = { width: 200, height: 104 };
const MARGIN = { left: 40, right: 8, top: 20, bottom: 18 };
const PANEL_WIDTH = MARGIN.left + FRAME.width + MARGIN.right;

function heightOf(value: number, low: number, high: number): number {
  return (FRAME.height * (high - value)) / (high - low);
}

function traceOf(curve: Curve, low: number, high: number): Trace {
  const pixels = curve.flatMap(([x, y]) => [(FRAME.width * (x + 1)) / 2, heightOf(y, low, high)]);
  return Int16Array.from(pixels, (pixel) => Math.round(10 * pixel));
}

/** Rounds up to two digits, so that a short label is exact. */
function roundedUp(value: number): number {
  const step = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Number((Math.ceil(value / step - 1e-9) * step).toPrecision(2));
}

/** `maximum` is that of |P| on [−1, 1]. Undefined when |P|² is too large for a double. */
export function sketchOf({ real, imaginary, squared }: Curves, maximum: number): Sketch | undefined {
  if (!(maximum < 1e150)) return undefined;
  const reach = roundedUp(Math.max(1, maximum));
  return {
    reach,
    real: traceOf(real, -reach, reach),
    imaginary: imaginary && traceOf(imaginary, -reach, reach),
    squared: traceOf(squared, 0, roundedUp(reach ** 2)),
  };
}

function label(value: number): string {
  const digits = Math.abs(value) < 1000 ? formatSignificant(value) : value.toExponential(1).replace(/\.0|\+/g, '');
  return digits.replace('-', '−');
}

function line(trace: Trace, colour: string): string {
  const stroke = `fill="none" stroke="${colour}" stroke-width="15" stroke-linejoin="round"`;
  return `<polyline transform="scale(.1)" points="${trace.join(' ')}" ${stroke}/>`;
}

function axes(low: number, high: number, theme: Theme): string {
  const { grid, limit } = PALETTES[theme];
  const { width, height } = FRAME;
  const level = (value: number): string => `M0 ${heightOf(value, low, high).toFixed(1)}h${width}`;
  const exceeded = high > 1 ? [-1, 1].filter((value) => value > low) : [];
  return [
    `<path d="M0 0h${width}v${height}H0zM${width / 2} 0v${height}${level(0)}" fill="none" stroke="${grid}"/>`,
    ...exceeded.map((value) => `<path d="${level(value)}" stroke="${limit}" stroke-dasharray="4 3"/>`),
    ...[-1, 0, 1].map(
      (x) => `<text x="${(width * (x + 1)) / 2}" y="${height + 15}" text-anchor="middle">${label(x)}</text>`,
    ),
    ...[...new Set([low, 0, high])].map(
      (y) => `<text x="-6" y="${(heightOf(y, low, high) + 3).toFixed(1)}" text-anchor="end">${label(y)}</text>`,
    ),
  ].join('');
}

/** An SVG with no background, in colours that stand out from the theme's. It holds no user's text. */
export function sketchSvg({ reach, real, imaginary, squared }: Sketch, theme: Theme): string {
  const colours = PALETTES[theme];
  const title = (x: number, text: string, colour: string): string =>
    `<text x="${x}" y="-7" fill="${colour}" font-weight="bold">${text}</text>`;
  const polynomial = [
    axes(-reach, reach, theme),
    title(0, imaginary ? 'Re P(x)' : 'P(x)', colours.real),
    imaginary ? title(60, 'Im P(x)', colours.imaginary) + line(imaginary, colours.imaginary) : '',
    line(real, colours.real),
  ];
  const probability = [
    axes(0, roundedUp(reach ** 2), theme),
    title(0, '|P(x)|²', colours.squared),
    line(squared, colours.squared),
  ];
  const panels = [polynomial, probability].map(
    (parts, nth) =>
      `<g transform="translate(${nth * PANEL_WIDTH + MARGIN.left + 0.5} ${MARGIN.top + 0.5})">${parts.join('')}</g>`,
  );
  const size = `width="${2 * PANEL_WIDTH}" height="${MARGIN.top + FRAME.height + MARGIN.bottom}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="11" fill="${colours.text}">${panels.join('')}</svg>`;
}
