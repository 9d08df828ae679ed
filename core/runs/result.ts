import type { Target } from '../estimators/estimator.js';
import type { Repaired, RepairMode } from '../estimators/repair.js';
import type { Interval } from '../numerics/interval.js';
import type { Cost } from '../sampling/cost.js';
import type { Noise } from '../sampling/noise.js';
import type { MethodName, MethodOption } from './method-options.js';
import type { Settings } from './options.js';

export interface Quantity {
  readonly estimate: number;
  readonly interval: Interval;
}

export interface ProblemSummary {
  readonly file: string;
  readonly qubits: number;
  /** Elementary gates, after definitions and loops are unrolled. */
  readonly gates: number;
  readonly objective: readonly number[];
  readonly good: readonly string[];
}

export interface RepairReport extends Repaired {
  /** Whether ψ came back. This is measured, not guessed. */
  readonly restored: boolean;
  /** The highest that repair used. */
  readonly degree: number;
  readonly mode: RepairMode;
  readonly mu: number;
  readonly kappa?: number;
  readonly cost: Cost;
  /** |⟨ψ|copy⟩|², on a backend that simulates the gates. */
  readonly fidelity?: number;
  /** On a device: the share of the dynamic circuit's shots that gave ψ back. `restored` is whether that is 1 − μ or more. */
  readonly restoredShare?: number;
}

export interface Result {
  readonly format: 1;
  readonly method: MethodName;
  readonly backend: string;
  /** Absent when someone else tossed the coins. */
  readonly simulated?: boolean;
  readonly seed: number;
  readonly epsilon: number;
  readonly delta: number;
  readonly target: Target;
  /** The method's own options, defaults included. */
  readonly options: Partial<Pick<Settings, MethodOption>>;
  /** Absent when there was no circuit. */
  readonly problem?: ProblemSummary;
  readonly amplitude: Quantity;
  readonly probability: Quantity;
  /** The probability after an EstimationProblem's post-processing. */
  readonly processed?: Quantity;
  /** What the estimate assumed, or learnt. */
  readonly noise?: Noise;
  /** Of the estimate alone. */
  readonly cost: Cost;
  readonly repair?: RepairReport;
  /** The shots of A alone that the same ε and δ would need, by the normal approximation. */
  readonly plainSamplingShots: number;
  readonly warnings: readonly string[];
}
