export { convertPhases, design, phases } from './runs/design.js';
export { drive, type Answer, type Ask, type CoinTosser } from './runs/drive.js';
export { estimate, estimateObservables, resume } from './runs/estimate.js';
export { circuit, type GeneratedProgram, type ProgramOptions } from './runs/circuit.js';
export { backends, type BackendList, type BackendsOptions } from './runs/open-backend.js';
export { inspect, type Inspection } from './runs/inspect.js';
export { study, type Study, type StudyRow } from './runs/study.js';
export { BackendError, CancelledError, InputError, type Place, type SourceRange } from './support/errors.js';

export type { Interval } from './numerics/interval.js';
export type { Convention } from './phases/conventions.js';
export type { Coefficients, Design, DesignOptions, Phases, PhasesOptions } from './runs/design.js';
export type { EstimateControl, ObservablesOptions, Observations, PaidRun, ResumeOptions } from './runs/estimate.js';
export type { RoundReport, RunControl, RunStart } from './runs/driver.js';
export type { CircuitOptions, EstimateOptions, EstimatorOptions, StudyOptions } from './runs/options.js';
export type { ProblemSummary, Quantity, RepairReport, Result } from './runs/result.js';
export type { Cost } from './sampling/cost.js';
export type { PlaneState } from './sampling/plane.js';
export type { TaskControl, TaskProgress } from './support/task.js';
