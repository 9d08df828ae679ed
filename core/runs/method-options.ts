import { InputError } from '../support/errors.js';
import { methodOptions, withSeed, type EstimatorOptions, type Settings } from './options.js';

export type MethodName = Settings['method'];
export type MethodOption = keyof typeof methodOptions;

export const OPTIONS_OF: Readonly<Record<MethodName, readonly MethodOption[]>> = {
  chebae: ['ratio', 'shots', 'nu', 'oddOnly', 'interval', 'relative', 'floor'],
  bayes: ['oddOnly', 'relative', 'floor', 'maxRounds', 'maxDegree', 'prior', 'noise', 'readoutError'],
  unbiased: ['variant', 'eta', 'interval'],
  hybrid: ['variant', 'beta', 'shifted'],
  iqae: ['shots'],
  mlae: ['shots'],
  canonical: [],
};

/** An option that no chosen method reads would be a promise that nobody keeps. */
function refuseUnusedOptions(given: Partial<Record<MethodOption, unknown>>, chosen: readonly MethodName[]): void {
  for (const option of Object.keys(methodOptions) as MethodOption[]) {
    const users = (Object.keys(OPTIONS_OF) as MethodName[]).filter((name) => OPTIONS_OF[name].includes(option));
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

/** An option that only `bayes` reads chooses it, unless a method was named. */
export function withImpliedMethod<Options extends Partial<Record<MethodOption | 'method', unknown>>>(
  options: Options,
  bayesValue: unknown = 'bayes',
): Options {
  const given = Object(options) as Options;
  const implied = OPTIONS_OF.bayes.some((option) => given[option] !== undefined && !OPTIONS_OF.chebae.includes(option));
  return implied && given.method === undefined ? { ...options, method: bayesValue } : options;
}

/** In a study of several methods, each runs without the options of the others. */
export function withOwnOptions<Options extends Settings>(settings: Options): Options {
  const idle = idleOptions(settings, [settings.method]);
  const foreign = Object.entries(methodOptions).filter(([option]) => idle.includes(option));
  return { ...settings, ...Object.fromEntries(foreign.map(([option, schema]) => [option, schema.parse(undefined)])) };
}

/** The options that would have no effect on a run of these methods. */
export function idleOptions(
  options: Pick<EstimatorOptions, 'relative' | 'repair' | 'kappa'>,
  chosen: readonly MethodName[],
): string[] {
  return [
    ...Object.keys(methodOptions).filter(
      (option) => !chosen.some((method) => OPTIONS_OF[method].some((own) => own === option)),
    ),
    ...(options.relative ? [] : ['floor']),
    ...((options.repair ?? options.kappa) ? [] : ['mu']),
  ];
}
