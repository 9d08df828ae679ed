import type { Interval } from '../../numerics/interval.js';
import { contrastAt, faded, logLikelihood, type Noise } from '../../sampling/noise.js';
import { amplitudeAt, angleOf, biasAt } from '../chebyshev-branch.js';
import type { Scale } from '../scale.js';

export interface Tally {
  readonly degree: number;
  readonly shots: number;
  readonly heads: number;
}

/** A stretch of angles, in quarter turns, over which the likelihood is taken as constant. */
export interface Cell {
  readonly angle: number;
  readonly width: number;
  /** Its ends on the scale, and their middle. The prior is uniform there. */
  readonly low: number;
  readonly high: number;
  readonly position: number;
  logLikelihood: number;
  mass: number;
}

export interface Window {
  readonly centre: number;
  readonly outside: number;
  /** The highest likelihood outside, relative to the highest of all. */
  readonly rival: number;
}

const HEAVIEST_CELL = 1 / 20;
/** In half-periods of the fastest coin. */
const WIDEST_CELL = 1 / 4;

/** The posterior on a grid that splits where the mass goes, and forgets where it has left, so its size does not grow with 1/ε. */
export class Posterior {
  /** By rising amplitude. */
  cells: Cell[] = [];
  private readonly tallies: (Tally & { contrast: number })[] = [];
  private peak = 0;

  constructor(
    readonly scale: Scale,
    readonly prior: Interval,
    /** A cell with less mass is dropped. */
    private readonly negligible: number,
    public noise: Noise,
  ) {
    const [from, to] = prior.map(angleOf);
    this.cells = [this.cellAt((from + to) / 2, from - to)];
    this.settle(1);
  }

  logLikelihoodAt(angle: number): number {
    let sum = 0;
    for (const { degree, shots, heads, contrast } of this.tallies) sum += logLikelihood(heads, shots, faded(biasAt(degree, angle), contrast));
    // A finite value keeps a grid that every count rules out from turning into NaN.
    return Math.max(sum, -1e300);
  }

  private cellAt(angle: number, width: number): Cell {
    const [low, high] = [this.scale.of(amplitudeAt(angle + width / 2)), this.scale.of(amplitudeAt(angle - width / 2))];
    const logLikelihood = this.logLikelihoodAt(angle);
    return { angle, width, low, high, position: (low + high) / 2, logLikelihood, mass: 0 };
  }

  private normalize(): void {
    this.peak = this.cells.reduce((most, cell) => Math.max(most, cell.logLikelihood), -Infinity);
    let total = 0;
    for (const cell of this.cells) total += cell.mass = (cell.high - cell.low + 1e-300) * Math.exp(cell.logLikelihood - this.peak);
    for (const cell of this.cells) cell.mass /= total;
  }

  /** Splits until the grid resolves this degree and no cell is heavy, and then drops what is negligible. */
  private settle(degree: number): void {
    for (let split = true; split; ) {
      this.normalize();
      split = false;
      const next: Cell[] = [];
      for (const cell of this.cells) {
        const { angle, width, mass } = cell;
        if (width > 1e-15 && (mass > HEAVIEST_CELL || (degree * width > WIDEST_CELL && mass > this.negligible))) {
          next.push(this.cellAt(angle + width / 4, width / 2), this.cellAt(angle - width / 4, width / 2));
          split = true;
        } else next.push(cell);
      }
      this.cells = next;
    }
    this.cells = this.cells.filter(({ mass }) => mass > this.negligible);
  }

  /** Many shots are taken in a few at a time, in the same proportion, so that the grid can follow the peak. */
  update({ degree, shots, heads }: Tally): void {
    if (this.cells.some(({ width }) => degree * width > WIDEST_CELL)) this.settle(degree);
    const contrast = contrastAt(this.noise, degree);
    const tally = { degree, shots: 0, heads: 0, contrast };
    this.tallies.push(tally);
    while (tally.shots < shots) {
      const more = Math.min(shots - tally.shots, Math.max(32, 3 * tally.shots));
      const moreHeads = (heads * more) / shots;
      tally.shots += more;
      tally.heads = (heads * tally.shots) / shots;
      for (const cell of this.cells) {
        cell.logLikelihood = Math.max(-1e300, cell.logLikelihood + logLikelihood(moreHeads, more, faded(biasAt(degree, cell.angle), contrast)));
      }
      this.settle(1);
    }
  }

  reweigh(noise: Noise): void {
    this.noise = noise;
    for (const tally of this.tallies) tally.contrast = contrastAt(noise, tally.degree);
    for (const cell of this.cells) cell.logLikelihood = this.logLikelihoodAt(cell.angle);
    this.settle(1);
  }

  get deepest(): number {
    return this.tallies.reduce((most, { degree }) => Math.max(most, degree), 1);
  }

  contrastAt(degree: number): number {
    return contrastAt(this.noise, degree);
  }

  spread(coordinate: 'angle' | 'position'): { mean: number; deviation: number } {
    const origin = this.cells[0][coordinate];
    const mean = origin + this.cells.reduce((sum, cell) => sum + cell.mass * (cell[coordinate] - origin), 0);
    return { mean, deviation: Math.sqrt(this.cells.reduce((sum, cell) => sum + cell.mass * (cell[coordinate] - mean) ** 2, 0)) };
  }

  /** The cells at which the mass passes `tail` and 1 − `tail`. */
  bounds(tail: number): [Cell, Cell] {
    const passing = (cells: readonly Cell[]): Cell => {
      let mass = 0;
      return cells.find((cell) => (mass += cell.mass) >= tail) ?? cells[0];
    };
    return [passing(this.cells), passing(this.cells.toReversed())];
  }

  /** The stretch of 2·halfWidth on the scale, inside the prior, that holds the most mass. */
  bestWindow(halfWidth: number): Window {
    const { cells } = this;
    const [least, most] = this.prior.map((amplitude) => this.scale.of(amplitude));
    const cumulative = [0];
    for (const { mass } of cells) cumulative.push(cumulative[cumulative.length - 1] + mass);
    // Each end only moves up, so each keeps its place in the grid.
    const massBelow = (): ((position: number) => number) => {
      let at = 0;
      return (position) => {
        while (at < cells.length && cells[at].high <= position) at++;
        return at < cells.length && position > cells[at].low ? cumulative[at] + (cells[at].mass * (position - cells[at].low)) / (cells[at].high - cells[at].low) : cumulative[at];
      };
    };
    let best = { centre: least, outside: Infinity };
    for (const centreOf of [(cell: Cell): number => cell.low + halfWidth, (cell: Cell): number => cell.high - halfWidth]) {
      const [belowStart, belowEnd] = [massBelow(), massBelow()];
      for (const cell of cells) {
        const centre = Math.max(least + halfWidth, Math.min(most - halfWidth, centreOf(cell)));
        const outside = 1 - belowEnd(centre + halfWidth) + belowStart(centre - halfWidth);
        if (outside < best.outside) best = { centre, outside };
      }
    }
    const rival = cells.reduce((top, cell) => (Math.abs(cell.position - best.centre) > halfWidth ? Math.max(top, cell.logLikelihood) : top), -Infinity);
    return { ...best, rival: Math.exp(rival - this.peak) };
  }
}
