import { gate, inverseCircuit } from '../circuits/gates.js';
import type { Problem } from '../circuits/problem.js';
import { expectSimulable } from '../circuits/simulator/amplitude.js';
import { fuse, kernelOf, type Kernel } from '../circuits/simulator/kernels.js';
import { StateVector } from '../circuits/simulator/state-vector.js';
import { conditionsOf, phaseGates, readoutGates, samplingOf, type Sampling } from '../circuits/synthesis.js';
import { Random } from '../numerics/random.js';
import type { Backend, Job, Outcome } from '../sampling/backend.js';
import type { Coin } from '../sampling/coin.js';
import { expectPhasesInReach, expectWithin, type Forecast } from '../sampling/forecast.js';
import { basisOf, isPerpendicular, type Basis, type PlaneState } from '../sampling/plane.js';
import { runTask, withActivity, type Task, type TaskControl } from '../support/task.js';

/** Some hours of work. */
const MAX_AMPLITUDE_UPDATES = 1e13;
/** A gate costs this many updates before it has touched any amplitude. */
const GATE_OVERHEAD = 100;
/** Uses of A on fresh copies, in units of the highest degree: each degree is simulated once, and they grow geometrically. */
const FRESH_DEGREES = 10;

/** The one copy of ψ, with a flag and a readout qubit above it. Estimates of several observables can share it. */
export interface KeptCopy {
  held?: { readonly vector: StateVector; state: PlaneState };
}

/** Runs the sampling circuits gate by gate. */
export class StatevectorBackend implements Backend {
  readonly name = 'statevector';
  readonly simulated = true;
  private readonly oracles: Record<'prepare' | 'unprepare', Kernel[]>;
  private readonly flag: number;
  private readonly readout: number;
  private readonly chebyshevBiases = new Map<number, number>();
  /** The last fresh copy, whose memory the next one takes over. */
  private spent?: StateVector;

  constructor(
    private readonly problem: Problem,
    private readonly seed: number,
    private readonly copy: KeptCopy = {},
  ) {
    this.oracles = { prepare: fuse(problem.circuit), unprepare: fuse(inverseCircuit(problem.circuit)) };
    this.flag = problem.circuit.qubits;
    this.readout = this.flag + 1;
  }

  expectReach(forecast: Forecast): void {
    const helpers = forecast.kept ? 2 : Number(forecast.builtDegree > 0);
    expectSimulable(this.problem, helpers);
    expectPhasesInReach(forecast);
    const uses = Math.min(forecast.totalDegree, forecast.kept ? Infinity : FRESH_DEGREES * forecast.maxDegree);
    const updates = uses * (this.oracles.prepare.length + 3) * (2 ** (this.flag + helpers) + GATE_OVERHEAD);
    expectWithin(
      updates,
      MAX_AMPLITUDE_UPDATES,
      'about # updates of an amplitude',
      'Use a larger ε, or the exact backend.',
    );
  }

  toss(job: Job, control: TaskControl): Promise<Outcome> {
    const task = job.from ? this.tossKept(job, job.from) : this.tossFresh(job);
    return runTask(withActivity(task, `Simulating round ${job.index + 1}`), control);
  }

  private *tossFresh({ index, tosses }: Job): Task<Outcome> {
    const random = new Random(this.seed, index);
    const heads: number[] = [];
    for (const { polynomial, shots } of tosses)
      heads.push(random.binomial(shots, yield* this.headsProbability(polynomial)));
    return { heads };
  }

  /** On a fresh copy. All such shots share one simulation. */
  *headsProbability(coin: Coin): Task<number> {
    const known = coin.kind === 'chebyshev' ? this.chebyshevBiases.get(coin.degree) : undefined;
    if (known !== undefined) return known;
    const sampling = yield* samplingOf(coin, 'psi');
    const vector = new StateVector(this.flag + Number(sampling.flagged), this.spent);
    this.spent = undefined;
    yield* this.evolve(vector, sampling);
    const unflagged = sampling.flagged ? [{ qubit: this.flag, value: 0 } as const] : [];
    const bias = vector.probability(
      conditionsOf(this.problem, sampling.end).map((conditions) => [...conditions, ...unflagged]),
    );
    this.spent = vector;
    if (coin.kind === 'chebyshev') this.chebyshevBiases.set(coin.degree, bias);
    return bias;
  }

  private *tossKept({ index, tosses }: Job, from: PlaneState): Task<Outcome> {
    const random = new Random(this.seed, index);
    // The copy is missing at the start, and behind after a journal's rounds were replayed.
    if (this.copy.held?.state !== from) this.copy.held = { vector: yield* this.prepare(from), state: from };
    const { held } = this.copy;
    const measure = (qubit: number): 0 | 1 => {
      const value = random.uniform() < held.vector.probability([[{ qubit, value: 1 }]]) ? 1 : 0;
      held.vector.collapseAndReset(qubit, value);
      return value;
    };
    const heads: number[] = [];
    for (const { polynomial, shots } of tosses) {
      const samplings = { psi: yield* samplingOf(polynomial, 'psi'), pi: yield* samplingOf(polynomial, 'pi') };
      let count = 0;
      for (let shot = 0; shot < shots; shot++) {
        const sampling = samplings[basisOf(held.state)];
        yield* this.evolve(held.vector, sampling);
        this.mark(held.vector, sampling.end);
        const marked = measure(this.readout) === 1;
        const flagged = sampling.flagged && measure(this.flag) === 1;
        if (marked !== isPerpendicular(held.state) && !flagged) count++;
        held.state = marked ? sampling.end : `${sampling.end}Perp`;
      }
      heads.push(count);
    }
    return { heads, state: held.state };
  }

  *evolve(vector: StateVector, { flagged, steps }: Sampling): Task<void> {
    const marked = { psi: conditionsOf(this.problem, 'psi'), pi: conditionsOf(this.problem, 'pi') };
    // A Chebyshev polynomial repeats one angle, so its kernels are made and planned once.
    const latest: Partial<Record<Basis, { angle: number; kernels: Kernel[] }>> = {};
    const phaseKernels = (basis: Basis, angle: number): Kernel[] => {
      if (latest[basis]?.angle !== angle)
        latest[basis] = {
          angle,
          kernels: phaseGates(marked[basis], angle, flagged ? this.flag : undefined).map(kernelOf),
        };
      return latest[basis].kernels;
    };
    if (flagged) vector.applyGate(gate('h', this.flag));
    for (const step of steps)
      yield* vector.runKernels(step.type === 'phase' ? phaseKernels(step.basis, step.angle) : this.oracles[step.type]);
    if (flagged) vector.applyGate(gate('h', this.flag));
  }

  mark(vector: StateVector, basis: Basis): void {
    for (const step of readoutGates(conditionsOf(this.problem, basis), this.readout)) vector.applyGate(step);
  }

  /** One of the four states, by choosing the outcomes of measurements. */
  *prepare(state: PlaneState): Task<StateVector> {
    const vector = new StateVector(this.readout + 1);
    if (state === 'psi') return vector;
    yield* vector.runKernels(this.oracles.prepare);
    this.mark(vector, 'pi');
    vector.collapseAndReset(this.readout, state === 'piPerp' ? 0 : 1);
    if (state !== 'psiPerp') return vector;
    yield* vector.runKernels(this.oracles.unprepare);
    this.mark(vector, 'psi');
    vector.collapseAndReset(this.readout, 0);
    return vector;
  }

  async fidelity(state: PlaneState, control: TaskControl): Promise<number> {
    const vector =
      this.copy.held?.state === state ? this.copy.held.vector : await runTask(this.prepare(state), control);
    if (state !== 'psi') this.copy.held = undefined;
    if (basisOf(state) === 'pi') await runTask(vector.runKernels(this.oracles.unprepare), control);
    return vector.probability(conditionsOf(this.problem, 'psi'));
  }
}
