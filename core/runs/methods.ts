import { chebae } from '../estimators/chebae.js';
import type { Estimator } from '../estimators/estimator.js';
import { InputError } from '../support/errors.js';
import { methodOptions, type Settings } from './options.js';

export type MethodName = Settings['method'];
export type MethodOption = keyof typeof methodOptions;

interface Method {
  readonly options: readonly MethodOption[];
  start(settings: Settings): Estimator;
}

export const METHODS: Readonly<Record<MethodName, Method>> = {
  chebae: { options: ['ratio', 'shots', 'nu', 'oddOnly', 'interval'], start: chebae },
};

/** An option that no chosen method reads would be a promise that nobody keeps. */
export function refuseUnusedOptions(
  given: Partial<Record<MethodOption, unknown>>,
  chosen: readonly MethodName[],
): void {
  for (const option of Object.keys(methodOptions) as MethodOption[]) {
    const users = (Object.keys(METHODS) as MethodName[]).filter((name) => METHODS[name].options.includes(option));
    if (given[option] === undefined || chosen.some((name) => users.includes(name))) continue;
    throw new InputError(`It does not apply to ${chosen.join(' or ')}.`, `Drop it, or use ${users.join(' or ')}.`, {
      option,
    });
  }
}
