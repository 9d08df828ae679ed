export interface Parameter {
  readonly name: string;
  readonly values: readonly number[];
  readonly initial: number;
}

export interface Family {
  readonly title: string;
  /** The formula, with {name} where each parameter goes. */
  readonly template: string;
  readonly parameters: readonly Parameter[];
}

function evenly(first: number, last: number, step: number): number[] {
  const count = Math.round((last - first) / step) + 1;
  return Array.from({ length: count }, (_, nth) => Number((first + nth * step).toPrecision(12)));
}

/** 1, 2, 5, 10, 20 and so on. */
function roundNumbers(first: number, last: number): number[] {
  const all = evenly(-15, 5, 1).flatMap((power) => [1, 2, 5].map((digit) => Number(`${digit}e${power}`)));
  return all.filter((value) => value >= first && value <= last);
}

const degree = { name: 'degree', values: [...evenly(0, 64, 1), ...roundNumbers(100, 1e4)], initial: 7 };
const eta = { name: 'eta', values: roundNumbers(0.001, 0.5), initial: 0.1 };
const kappa = { name: 'kappa', values: [...roundNumbers(0.001, 0.02), ...evenly(0.05, 0.7, 0.05)], initial: 0.25 };
const error = { name: 'error', values: roundNumbers(1e-12, 0.01), initial: 1e-6 };

export const FAMILIES: readonly Family[] = [
  { title: 'Chebyshev', template: 'chebyshev({degree})', parameters: [degree] },
  { title: 'Legendre', template: 'legendre({degree})', parameters: [degree] },
  { title: 'Repair J', template: 'repairJ(kappa={kappa}, eta={eta})', parameters: [kappa, eta] },
  { title: 'Repair K', template: 'repairK(kappa={kappa}, eta={eta})', parameters: [kappa, eta] },
  {
    title: 'Line (unbiased)',
    template: 'line(min={min}, max={max}, eta={eta})',
    parameters: [
      { name: 'min', values: evenly(0, 0.99, 0.01), initial: 0.3 },
      { name: 'max', values: evenly(0.01, 1, 0.01), initial: 0.6 },
      { ...eta, initial: 0.05 },
    ],
  },
  {
    title: 'Step (hybrid)',
    template: 'erfStep(k={k}, mid={mid}, eta={eta}, tau={tau})',
    parameters: [
      { name: 'k', values: [...evenly(1, 40, 1), ...roundNumbers(50, 1000)], initial: 12 },
      { name: 'mid', values: evenly(0.05, 0.95, 0.01), initial: 0.45 },
      { ...eta, initial: 0.02 },
      { ...eta, name: 'tau', initial: 0.02 },
    ],
  },
  {
    title: 'Fitted cosine',
    template: 'fit(0.9*cos({time}x), error={error})',
    parameters: [{ name: 'time', values: [...evenly(1, 40, 1), ...roundNumbers(50, 5000)], initial: 12 }, error],
  },
  {
    title: 'Fitted sign',
    template: 'fit(0.9*erf({slope}x), error={error})',
    parameters: [{ name: 'slope', values: [...evenly(1, 40, 1), ...roundNumbers(50, 500)], initial: 10 }, error],
  },
];

/** A template names its parameters in their order. */
export function formulaOf({ template }: Family, values: readonly number[]): string {
  let nth = 0;
  return template.replace(/\{\w+\}/g, () => String(values[nth++]));
}

/** The family that a typed formula is of, so that the sliders can follow the field. */
export function recognize(formula: string): { family: Family; values: number[] } | undefined {
  const tight = (text: string): string => text.replace(/\s/g, '');
  for (const family of FAMILIES) {
    const pattern = tight(family.template)
      .replace(/[().*]/g, '\\$&')
      .replace(/\{\w+\}/g, '(\\d+(?:\\.\\d+)?(?:e-?\\d+)?)');
    const values = new RegExp(`^${pattern}$`).exec(tight(formula))?.slice(1).map(Number);
    if (values) return { family, values };
  }
  return undefined;
}
