import { circuitOperations } from '../circuits/operations.js';
import { problemOperations } from '../problems/operations.js';
import { sourceOperations } from '../sources/operations.js';

/** What the worker can do. Inputs and outputs are plain data, and no file named operations.ts imports vscode. */
export const operations = { ...problemOperations, ...circuitOperations, ...sourceOperations };

export type Operations = typeof operations;
