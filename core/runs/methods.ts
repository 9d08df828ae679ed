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
import type { MethodName } from './method-options.js';
import type { Settings } from './options.js';
import type { Simulation } from './simulators.js';

interface Method {
  start(settings: Settings): Estimator;
  forecast(settings: Settings): Forecast;
}

export const METHODS: Readonly<Record<MethodName, Method>> = {
  chebae: { start: chebae, forecast: forecastChebae },
  bayes: { start: bayes, forecast: forecastBayes },
  unbiased: { start: unbiased, forecast: forecastUnbiased },
  hybrid: { start: hybrid, forecast: forecastHybrid },
  iqae: { start: iqae, forecast: forecastIqae },
  mlae: { start: mlae, forecast: forecastMlae },
  canonical: { start: canonical, forecast: forecastCanonical },
};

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
