import { withBridge } from '../backends/qiskit/bridge.js';
import { goodProbability } from '../circuits/simulator/amplitude.js';
import { runTask, type TaskControl } from '../support/task.js';
import { loadProblem } from './load-problem.js';
import { circuitOptions, type CircuitOptions } from './options.js';
import type { ProblemSummary } from './result.js';
import { parseOptions } from './validation.js';

export interface Inspection extends ProblemSummary {
  readonly amplitude: number;
  readonly probability: number;
  readonly warnings: readonly string[];
}

/** The exact amplitude of a circuit, by simulation. */
export async function inspect(options: CircuitOptions, control: TaskControl = {}): Promise<Inspection> {
  const parsed = parseOptions(circuitOptions, options);
  const { problem, summary, warnings } = await withBridge(parsed.python, (bridge) =>
    loadProblem(parsed, bridge, control),
  );
  const probability = await runTask(goodProbability(problem), control);
  return { ...summary, amplitude: Math.sqrt(probability), probability, warnings };
}
