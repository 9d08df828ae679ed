import {
  estimate,
  type EstimateOptions,
  type EstimatorOptions,
  type RoundReport,
  type TaskControl,
} from '../core/index.js';
import { checkCircuit } from '../core/runs/check.js';
import { applicableOptions } from '../core/runs/methods.js';
import type { ResultView } from '../webview/result/messages.js';

/** What the worker can do. Inputs and outputs are plain data. */
export const operations = {
  check: checkCircuit,

  estimate: async (
    { configured, given }: { configured: EstimatorOptions; given: EstimateOptions },
    control: TaskControl,
  ): Promise<ResultView> => {
    const history: RoundReport[] = [];
    const result = await estimate(
      { ...applicableOptions(configured), ...given },
      { ...control, onRound: (report) => history.push(report) },
    );
    return { result, history };
  },
};

export type Operations = typeof operations;
