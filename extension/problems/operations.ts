import { checkCircuit, surveyModel } from '../../core/runs/check.js';
import { inspect } from '../../core/runs/inspect.js';

export const problemOperations = { check: checkCircuit, survey: surveyModel, inspect };
