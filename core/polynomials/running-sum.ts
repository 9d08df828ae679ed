import { polynomialOf, type Polynomial } from './polynomial.js';

/** A sum to which a term is added in the time of that term, however long the sum has become. */
export class RunningSum {
  private real = new Float64Array(1);
  private imaginary = new Float64Array(1);

  /** Coefficient k of `term` goes to coefficient `shift` + k of the sum. */
  add(sign: 1 | -1, term: Polynomial, shift = 0): void {
    const length = shift + term.real.length;
    if (length > this.real.length) {
      [this.real, this.imaginary] = [this.real, this.imaginary].map((series) => {
        const longer = new Float64Array(Math.max(length, 2 * series.length));
        longer.set(series);
        return longer;
      });
    }
    for (let k = 0; k < term.real.length; k++) {
      this.real[shift + k] += sign * term.real[k];
      this.imaginary[shift + k] += sign * term.imaginary[k];
    }
  }

  get polynomial(): Polynomial {
    return polynomialOf(this.real, this.imaginary);
  }
}
