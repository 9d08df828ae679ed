import { ExactBackend } from '../backends/exact.js';
import { StatevectorBackend, type KeptCopy } from '../backends/statevector.js';
import { oneQubitProblem, type Problem } from '../circuits/problem.js';
import { shiftedProblem } from '../circuits/shifted-oracle.js';
import { goodProbability } from '../circuits/simulator/amplitude.js';
import type { Backend } from '../sampling/backend.js';
import type { Task } from '../support/task.js';
import type { Parsed, Settings, simulationOptions } from './options.js';

/** A circuit, or an amplitude that stands in for one. */
export type Subject = Problem | number;

/** What the coins are tossed on, which differs from the subject only under Remark 24's shift. */
export function* oracleOf(subject: Subject, { shifted, epsilon }: Settings): Task<Subject> {
  if (!shifted) return subject;
  return typeof subject === 'number' ? (1 + subject) / 2 : yield* shiftedProblem(subject, epsilon / 1000);
}

export function problemOf(subject: Subject): Problem {
  return typeof subject === 'number' ? oneQubitProblem(subject) : subject;
}

export type Simulation = Parsed<typeof simulationOptions> & { readonly seed: number };

export const SIMULATORS = {
  *exact(oracle: Subject, { seed, simulateDecay = 0, simulateReadoutError = 0 }: Simulation): Task<Backend> {
    return new ExactBackend(typeof oracle === 'number' ? oracle : Math.sqrt(yield* goodProbability(oracle)), seed, {
      decay: simulateDecay,
      readoutError: simulateReadoutError,
    });
  },
  // eslint-disable-next-line require-yield -- it has nothing to wait for
  *statevector(oracle: Subject, { seed }: Simulation, copy?: KeptCopy): Task<Backend> {
    return new StatevectorBackend(problemOf(oracle), seed, copy);
  },
};
