/** A function of the expression language, for an editor to offer. */
export interface Term {
  readonly name: string;
  /** Arguments that work. */
  readonly example: readonly string[];
  readonly meaning: string;
}

function term(name: string, example: readonly string[], meaning: string): Term {
  return { name, example, meaning };
}

const REAL_NAMES = 'sin cos tan asin acos atan arcsin arccos arctan sinh cosh tanh exp log ln sqrt cbrt abs sign erf';
const REAL_MEANING = 'A real function, for constants and inside fit.';

export const POLYNOMIAL_TERMS: readonly Term[] = [
  term('chebyshev', ['7'], 'The Chebyshev polynomial of this degree.'),
  term('T', ['7'], 'The Chebyshev polynomial of this degree.'),
  term('legendre', ['9'], 'The Legendre polynomial of this degree.'),
  term('repairJ', ['kappa=0.25', 'eta=0.1'], 'The repair polynomial J of Lemma 13.'),
  term('repairK', ['kappa=0.25', 'eta=0.1'], 'The repair polynomial K of Lemma 13.'),
  term('line', ['min=0.3', 'max=0.6', 'eta=0.05'], 'P² rises from 0 at min to 1 at max, to within eta.'),
  term('erfStep', ['k=4', 'mid=0.45', 'eta=0.025', 'tau=0.025'], 'The step of Lemma 29, of steepness k at mid.'),
  term('fit', ['0.5*cos(10x)', 'error=1e-10'], 'A fit of a real function on [-1, 1], to an error or at a degree.'),
  term('fromPhases', ['[0.1, 0.4, -0.2]'], 'U₀₀ of these wx phases.'),
  term('re', ['x'], 'The real part of a polynomial.'),
  term('im', ['x'], 'The imaginary part of a polynomial.'),
  term('conj', ['x'], 'The polynomial with conjugate coefficients.'),
  term('even', ['x'], 'The even part of a polynomial.'),
  term('odd', ['x'], 'The odd part of a polynomial.'),
];

export const REAL_TERMS: readonly Term[] = [
  ...REAL_NAMES.split(' ').map((name) => term(name, ['x'], REAL_MEANING)),
  ...['min', 'max'].map((name) => term(name, ['x', '0.5'], REAL_MEANING)),
];

export const PARAMETER_NAMES: readonly string[] = ['degree', 'error', 'kappa', 'eta', 'min', 'max', 'k', 'mid', 'tau'];
