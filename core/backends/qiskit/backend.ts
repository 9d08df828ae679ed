import type { Problem } from '../../circuits/problem.js';
import { callsOf, lowered, MAX_PROGRAM_GATES, type BlockSet, type Listing } from '../../circuits/program.js';
import { keptTosses, measuredToss, repairListing, Sampler } from '../../circuits/sampling-programs.js';
import { Random } from '../../numerics/random.js';
import type { Backend, DeviceEstimate, Job, Outcome } from '../../sampling/backend.js';
import { expectPhasesInReach, expectWithin, type Forecast } from '../../sampling/forecast.js';
import { basisOf, isPerpendicular, type PlaneState } from '../../sampling/plane.js';
import { runTask, type TaskControl } from '../../support/task.js';
import { StatevectorBackend } from '../statevector.js';
import type { Bridge } from './bridge.js';
import { wireBlocks, type ReplyTo } from './messages.js';

/** A kept vector crosses the pipe as text in each round. */
const MAX_KEPT_QUBITS = 20;
/** IBM's limit on the executions of a job. */
const MAX_SHOTS_A_JOB = 1e7;

export interface Connection {
  readonly backend: string;
  readonly endpoint?: string;
  readonly instance?: string;
  readonly account?: string;
  readonly jobsPerMinute: number;
}

export function openDevice(
  bridge: Bridge,
  { backend, endpoint, instance, account, jobsPerMinute }: Connection,
  control: TaskControl,
): Promise<ReplyTo<'open'>> {
  control.onProgress?.({ activity: `Opening ${backend}`, fraction: 0 });
  return bridge.request('open', { backend, endpoint, instance, account, jobsPerMinute }, control);
}

/** Transpiles each block once. All begin and end in one layout, so that any sequence of them is a valid circuit. */
export function defineBlocks(
  bridge: Bridge,
  set: BlockSet,
  withGates: boolean,
  control: TaskControl,
): Promise<ReplyTo<'define'>> {
  control.onProgress?.({ activity: 'Transpiling', fraction: 0 });
  const plain = lowered(set);
  return bridge.request('define', { qubits: plain.qubits, blocks: wireBlocks(plain), withGates }, control);
}

/** The product of the calibrated fidelities of every gate and measurement. It leaves out decay while idle. */
export function expectedFidelity({ body }: Listing, { blocks, readoutFidelities }: ReplyTo<'define'>): number {
  const gates = Math.exp(callsOf(body).reduce((sum, { block }) => sum + blocks[block].logFidelity, 0));
  return body.reduce((product, step) => product * (step.type === 'measure' ? readoutFidelities[step.qubit] : 1), gates);
}

/** Any Qiskit sampler or backend, through the user's Python. One round is one job. */
export class QiskitBackend implements Backend {
  readonly simulated?: boolean;
  readonly remote: boolean;
  readonly freshCopiesOnly: boolean;
  readonly noisy: boolean;
  private held?: { readonly vector: readonly number[]; readonly state: PlaneState };

  private constructor(
    readonly name: string,
    device: ReplyTo<'open'>,
    private readonly bridge: Bridge,
    private readonly sampler: Sampler,
    private readonly compiled: ReplyTo<'define'>,
    private readonly seed: number,
  ) {
    // An unknown provider may be either.
    this.simulated = device.remote && !name.startsWith('ibm:') ? undefined : !device.remote;
    this.remote = device.remote;
    this.noisy = device.noisy;
    this.freshCopiesOnly = !device.keepsState;
  }

  static async open(
    bridge: Bridge,
    problem: Problem,
    settings: Connection & { seed: number },
    forecast: Forecast,
    control: TaskControl,
  ): Promise<QiskitBackend> {
    expectPhasesInReach(forecast);
    const device = await openDevice(bridge, settings, control);
    const sampler = new Sampler(problem, { flag: forecast.builtDegree > 0, readout: forecast.kept ?? false });
    return new QiskitBackend(
      settings.backend,
      device,
      bridge,
      sampler,
      await defineBlocks(bridge, sampler.blockSet(), false, control),
      settings.seed,
    );
  }

  describeCircuit({ maxDegree, builtDegree }: Forecast): DeviceEstimate {
    const phase = builtDegree > 0 ? 'flagged_phase' : 'phase';
    const pair = ['prepare', 'unprepare', `${phase}_psi`, `${phase}_pi`].map((block) => this.compiled.blocks[block]);
    const total = (figure: 'depth' | 'logFidelity'): number =>
      (maxDegree / 2) * pair.reduce((sum, block) => sum + block[figure], 0);
    const usefulDegree = Math.max(1, Math.floor((Math.LN2 * maxDegree) / Math.abs(total('logFidelity'))));
    return { depth: Math.ceil(total('depth')), fidelity: Math.exp(total('logFidelity')), usefulDegree };
  }

  expectReach(forecast: Forecast): void {
    const remedy = 'Use a larger ε, or another backend.';
    expectWithin(this.describeCircuit(forecast).depth, MAX_PROGRAM_GATES / 10, 'a circuit of depth about #', remedy);
    if (this.remote) expectWithin(forecast.shots / forecast.rounds, MAX_SHOTS_A_JOB, 'about # shots a job', remedy);
    if (!forecast.kept || this.freshCopiesOnly) return;
    expectWithin(this.compiled.width, MAX_KEPT_QUBITS, 'a kept state of # qubits', 'Use the statevector backend.');
    expectWithin(
      this.describeCircuit({ ...forecast, maxDegree: forecast.totalDegree }).depth,
      10 * MAX_PROGRAM_GATES,
      'a depth of about # in all',
      remedy,
    );
  }

  private seedOf({ index }: Job): number {
    return new Random(this.seed, index).integer(2 ** 31);
  }

  async toss(job: Job, control: TaskControl): Promise<Outcome> {
    if (job.from) return this.tossKept(job, job.from, control);
    const circuits = [];
    if (job.repair) {
      const schedule = job.tosses.map(({ polynomial }) => ({ polynomial, shots: 1 }));
      circuits.push({
        ...(await runTask(repairListing(this.sampler, schedule, job.repair), control)),
        heads: ['1'],
        shots: job.tosses[0].shots,
      });
    } else {
      for (const { polynomial, shots } of job.tosses)
        circuits.push({ ...(await runTask(measuredToss(this.sampler, polynomial), control)), shots });
    }
    const { tag, jobId, mayExist, onSubmitted } = job.receipt ?? {};
    const request = {
      circuits: circuits.map(({ heads, ...circuit }) => circuit),
      seed: this.seedOf(job),
      tag,
      jobId,
      mayExist,
    };
    const counts = await this.bridge.request('run', request, {
      ...control,
      onSubmitted: this.remote ? onSubmitted : undefined,
    });
    return {
      heads: circuits.map(({ heads }, nth) =>
        heads.reduce((sum, pattern) => sum + (counts.at(nth)?.[pattern] ?? 0), 0),
      ),
    };
  }

  /** The copy in this state. It has to be made anew only after a journal's rounds were replayed. */
  private async vectorIn(state: PlaneState, control: TaskControl): Promise<readonly number[]> {
    if (this.held?.state === state) return this.held.vector;
    const made = await runTask(new StatevectorBackend(this.sampler.problem, this.seed).prepare(state), control);
    return Array.from(made.amplitudes.subarray(0, 2 << this.sampler.problem.circuit.qubits));
  }

  private async tossKept(job: Job, from: PlaneState, control: TaskControl): Promise<Outcome> {
    const { registers, body, end } = await runTask(keptTosses(this.sampler, job.tosses, basisOf(from)), control);
    const request = {
      circuit: { registers, body },
      vector: await this.vectorIn(from, control),
      seed: this.seedOf(job),
    };
    const { bits, vector } = await this.bridge.request('runKept', request, control);
    const marks = (isPerpendicular(from) ? '0' : '1') + bits.marks;
    const flags = 'flags' in bits ? bits.flags : '';
    let shot = 0;
    const heads = job.tosses.map(({ shots }) => {
      let count = 0;
      for (const last = shot + shots; shot < last; shot++)
        count += Number(marks[shot] === marks[shot + 1] && flags[shot] !== '1');
      return count;
    });
    this.held = { vector, state: marks.endsWith('1') ? end : `${end}Perp` };
    return { heads, state: this.held.state };
  }

  async fidelity(state: PlaneState, control: TaskControl): Promise<number> {
    const [re, im] = await this.vectorIn(state, control);
    return re * re + im * im;
  }
}
