import { ChebyshevCoin } from '../sampling/coin.js';
import { NO_FORECAST, type Forecast } from '../sampling/forecast.js';
import type { Accuracy, Estimator } from './estimator.js';
import { scaleOf } from './scale.js';

/** Proposition 19: the size M of the Fourier transform, and how many readings the median takes. */
function shapeOf({ epsilon, delta }: Accuracy): { size: number; readings: number } {
  return {
    size: Math.ceil(Math.PI / Math.asin(epsilon)),
    readings: Math.ceil(Math.log(1 / delta) / (2 * (8 / Math.PI ** 2 - 0.5) ** 2)),
  };
}

/** Brassard, Høyer, Mosca and Tapp: phase estimation of the Grover operator, and a median. */
export function* canonical(settings: Accuracy): Estimator {
  const { size, readings } = shapeOf(settings);
  const tosses = Array.from({ length: readings }, () => ({ polynomial: new ChebyshevCoin(2 * size), shots: 1 }));
  const values = yield { tosses, phaseEstimation: size, interval: [0, 1] };
  const amplitude = values
    .map((value) => Math.sin((Math.PI * Math.min(value, size - value)) / size))
    .sort((first, second) => first - second)[readings >> 1];
  const scale = scaleOf(settings);
  const [low, high] = [-1, 1].map((sign) =>
    Math.min(1, scale.amplitudeAt(Math.max(0, scale.of(amplitude) + sign * scale.epsilon))),
  );
  return { amplitude, interval: [low, high], warnings: [] };
}

export function forecastCanonical(settings: Accuracy): Forecast {
  const { size, readings } = shapeOf(settings);
  return { ...NO_FORECAST, totalDegree: 2 * size * readings, maxDegree: 2 * size, shots: readings, rounds: 1 };
}
