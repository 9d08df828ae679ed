import { bayes, forecastBayes } from '../estimators/bayes/bayes.js';
import { canonical, forecastCanonical } from '../estimators/canonical.js';
import { chebae, forecastChebae } from '../estimators/chebae.js';
import type { Estimator } from '../estimators/estimator.js';
import { forecastHybrid, hybrid } from '../estimators/hybrid.js';
import { forecastIqae, iqae } from '../estimators/iqae.js';
import { forecastMlae, mlae } from '../estimators/mlae.js';
import { finestEpsilon } from '../estimators/scale.js';
import { forecastUnbiased, unbiased } from '../estimators/unbiased.js';
import type { Forecast } from '../sampling/forecast.js';
import { InputError } from '../support/errors.js';
import { estimatorOptions, methodOptions, withSeed, type EstimatorOptions, type Settings } from './options.js';
import type { Simulation } from './simulators.js';
import { parseOptions } from './validation.js';

export type MethodName = Settings['method'];
export type MethodOption = keyof typeof methodOptions;

interface Method {
  readonly options: readonly MethodOption[];
  start(settings: Settings): Estimator;
  forecast(settings: Settings): Forecast;
}

export const METHODS: Readonly<Record<MethodName, Method>> = {
  chebae: {
    options: ['ratio', 'shots', 'nu', 'oddOnly', 'interval', 'relative', 'floor'],
    start: chebae,
    forecast: forecastChebae,
  },
  bayes: {
    options: ['oddOnly', 'relative', 'floor', 'maxRounds', 'maxDegree', 'prior', 'noise', 'readoutError'],
    start: bayes,
    forecast: forecastBayes,
  },
  unbiased: { options: ['variant', 'eta', 'interval'], start: unbiased, forecast: forecastUnbiased },
  hybrid: { options: ['variant', 'beta', 'shifted'], start: hybrid, forecast: forecastHybrid },
  iqae: { options: ['shots'], start: iqae, forecast: forecastIqae },
  mlae: { options: ['shots'], start: mlae, forecast: forecastMlae },
  canonical: { options: [], start: canonical, forecast: forecastCanonical },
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
  if (given.floor !== undefined && !given.relative)
    throw new InputError('It applies only to relative error.', 'Add --relative, or drop it.', { option: 'floor' });
  return withSeed({ ...parsed, repair });
}

/** Refuses what a method cannot do on this backend. */
export function expectCompatible(settings: Settings & Partial<Simulation>, backend: string): void {
  const simulated = (['simulateDecay', 'simulateReadoutError'] as const).find(
    (option) => settings[option] !== undefined,
  );
  if (simulated && (backend !== 'exact' || settings.repair)) {
    throw new InputError('Noise is simulated only on the exact backend, without repair.', 'Drop it.', {
      option: simulated,
    });
  }
  if (settings.method === 'canonical' && (backend !== 'exact' || settings.repair || simulated)) {
    throw new InputError(
      'Phase estimation tosses no coins, and runs only on the exact backend, without repair or noise.',
      'Use another method.',
      { option: 'method' },
    );
  }
  if (finestEpsilon(settings) < 1e-11) {
    throw new InputError('ε times the floor is under 1e-11, past the precision of an angle.', 'Raise one of them.', {
      option: 'floor',
    });
  }
}

/** An option that only `bayes` reads chooses it, unless a method was named. */
export function withImpliedMethod<Options extends Partial<Record<MethodOption | 'method', unknown>>>(
  options: Options,
  bayesValue: unknown = 'bayes',
): Options {
  const given = Object(options) as Options;
  const implied = METHODS.bayes.options.some(
    (option) => given[option] !== undefined && !METHODS.chebae.options.includes(option),
  );
  return implied && given.method === undefined ? { ...options, method: bayesValue } : options;
}

function foreignOptions(method: MethodName): MethodOption[] {
  return (Object.keys(methodOptions) as MethodOption[]).filter((option) => !METHODS[method].options.includes(option));
}

/** In a study of several methods, each runs without the options of the others. */
export function withOwnOptions<Options extends Settings>(settings: Options): Options {
  return {
    ...settings,
    ...Object.fromEntries(
      foreignOptions(settings.method).map((option) => [option, methodOptions[option].parse(undefined)]),
    ),
  };
}

/** Standing settings may speak of any method, so those that do not apply are dropped, not refused. */
export function applicableOptions(configured: EstimatorOptions): EstimatorOptions {
  const options = withImpliedMethod(configured);
  const { method } = parseOptions(estimatorOptions, options);
  const idle: string[] = [
    ...foreignOptions(method),
    ...(options.relative ? [] : ['floor']),
    ...((options.repair ?? options.kappa) ? [] : ['mu']),
  ];
  return Object.fromEntries(Object.entries(options).filter(([name]) => !idle.includes(name)));
}
