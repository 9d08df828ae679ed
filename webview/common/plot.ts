import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { formatSignificant } from '../../core/support/format.js';
import { element } from './dom.js';

export interface PlotSeries {
  readonly label: string;
  readonly values: readonly (number | null)[];
  readonly colour: 'blue' | 'orange' | 'green' | 'purple' | 'red' | 'foreground';
  readonly dashed?: boolean;
}

export interface PlotContent {
  readonly x: { readonly label: string; readonly values: readonly number[]; readonly logarithmic?: boolean };
  readonly y: { readonly label: string; readonly logarithmic?: boolean };
  readonly series: readonly PlotSeries[];
  /** Shades between the first two series. */
  readonly band?: boolean;
}

const HEIGHT = 220;

function themeColour(name: string): string {
  return getComputedStyle(document.body).getPropertyValue(`--vscode-${name}`).trim() || 'gray';
}

function translucent(name: string, percent: number): string {
  return `color-mix(in srgb, ${themeColour(name)} ${percent}%, transparent)`;
}

function showNumber(value: number | null, digits: number): string {
  if (value === null) return '';
  return Math.abs(value) >= 1e5
    ? Number(value.toPrecision(digits)).toExponential().replace('+', '')
    : formatSignificant(value, digits);
}

function axis({ label, logarithmic }: PlotContent['y']): uPlot.Axis {
  const line = { stroke: () => translucent('foreground', 15), width: 1 };
  const decades = (ticks: number[]): (number | null)[] =>
    ticks.map((tick) => (tick.toExponential(3).startsWith('1.000') ? tick : null));
  return {
    label,
    labelFont: '12px sans-serif',
    stroke: () => themeColour('foreground'),
    grid: logarithmic ? { ...line, filter: (_, ticks) => decades(ticks) } : line,
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => showNumber(tick, 10)),
  };
}

/** A chart that follows the editor's theme and the width of its panel. */
export class Plot {
  readonly element: HTMLElement;
  private chart?: uPlot;

  constructor(description: string) {
    this.element = element('div', { class: 'plot', role: 'img', 'aria-label': description });
    new ResizeObserver(() => this.chart?.setSize(this.size())).observe(this.element);
    new MutationObserver(() => this.chart?.redraw(false, true)).observe(document.body, { attributes: true });
  }

  private size(): { width: number; height: number } {
    return { width: this.element.clientWidth || 400, height: HEIGHT };
  }

  draw({ x, y, series, band }: PlotContent): void {
    // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- uPlot's enum has no value at run time
    const scale = ({ logarithmic }: PlotContent['y']): uPlot.Scale => ({ time: false, distr: logarithmic ? 3 : 1 });
    const value = (_: uPlot, shown: number | null): string => showNumber(shown, 10);
    const options: uPlot.Options = {
      ...this.size(),
      scales: { x: scale(x), y: scale(y) },
      axes: [
        { ...axis(x), size: 30 },
        { ...axis(y), size: 56 },
      ],
      series: [
        { label: x.label, value },
        ...series.map(({ label, colour, dashed }) => ({
          label,
          value,
          stroke: () => themeColour(`charts-${colour}`),
          width: 1.5,
          dash: dashed ? [6, 4] : undefined,
          points: { show: x.values.length === 1 },
        })),
      ],
      bands: band ? [{ series: [1, 2], fill: () => translucent(`charts-${series[0].colour}`, 20) }] : [],
    };
    this.chart?.destroy();
    this.chart = new uPlot(options, [[...x.values], ...series.map(({ values }) => [...values])], this.element);
  }
}
