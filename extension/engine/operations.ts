import { checkCircuit, surveyModel } from '../../core/runs/check.js';
import { inspect } from '../../core/runs/inspect.js';
import { backends } from '../../core/runs/open-backend.js';
import { study } from '../../core/runs/study.js';
import { readSource } from '../../core/support/files.js';
import { circuitOperations } from '../circuits/operations.js';
import { designerOperations } from '../designer/operations.js';
import { runOperations } from '../runs/operations.js';
import { sourceOperations } from '../sources/operations.js';

/** What the worker can do. Inputs and outputs are plain data, and no file named operations.ts imports vscode. */
export const operations = {
  check: checkCircuit,
  readText: (path: string) => readSource(path).text,
  survey: surveyModel,
  inspect,
  backends,
  study,
  ...circuitOperations,
  ...designerOperations,
  ...runOperations,
  ...sourceOperations,
};

export type Operations = typeof operations;
