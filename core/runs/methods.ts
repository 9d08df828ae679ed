import { chebae, forecastChebae } from '../estimators/chebae.js';
import type { Estimator } from '../estimators/estimator.js';
import { forecastHybrid, hybrid } from '../estimators/hybrid.js';
import { forecastUnbiased, unbiased } from '../estimators/unbiased.js';
import type { Forecast } from '../sampling/forecast.js';
import { InputError } from '../support/errors.js';
import { methodOptions, withSeed, type EstimatorOptions, type Settings } from './options.js';

export type MethodName = Settings['method'];
export type MethodOption = keyof typeof methodOptions;

interface Method {
  readonly options: readonly MethodOption[];
  start(settings: Settings): Estimator;
  forecast(settings: Settings): Forecast;
}

export const METHODS: Readonly<Record<MethodName, Method>> = {
  chebae: { options: ['ratio', 'shots', 'nu', 'oddOnly', 'interval'], start: chebae, forecast: forecastChebae },
  unbiased: { options: ['variant', 'eta', 'interval'], start: unbiased, forecast: forecastUnbiased },
  hybrid: { options: ['variant', 'beta', 'shifted'], start: hybrid, forecast: forecastHybrid },
};

/** An option that no chosen method reads would be a promise that nobody keeps. */
function refuseUnusedOptions(given: Partial<Record<MethodOption, unknown>>, chosen: readonly MethodName[]): void {
  for (const option of Object.keys(methodOptions) as MethodOption[]) {
    const users = (Object.keys(METHODS) as MethodName[]).filter((name) => METHODS[name].options.includes(option));
    if (given[option] === undefined || chosen.some((name) => users.includes(name))) continue;
    throw new InputError(`It does not apply to ${chosen.join(' or ')}.`, `Drop it, or use ${users.join(' or ')}.`, {
      option,
    });
  }
}

/** Checks that the options that were `given` go together, and fills in what follows from them. */
export function settle<Options extends Pick<EstimatorOptions, 'repair' | 'kappa' | 'seed'>>(
  parsed: Options,
  given: Partial<Record<MethodOption | 'mu', unknown>>,
  chosen: readonly MethodName[],
): Options & { seed: number } {
  refuseUnusedOptions(given, chosen);
  const repair = parsed.repair ?? (parsed.kappa === undefined ? undefined : 'informed');
  if (!repair && given.mu !== undefined)
    throw new InputError('It applies only to repair.', 'Add --repair, or drop it.', { option: 'mu' });
  return withSeed({ ...parsed, repair });
}
