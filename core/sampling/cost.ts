import type { Job } from './backend.js';

export interface Cost {
  /** Σ shots·⌊d/2⌋, the figure that the literature compares. The measurement is free. */
  readonly groverCalls: number;
  /** Queries to the oracle for Π, the measurement included. */
  readonly queriesPi: number;
  /** Queries to the oracle for ψ, the measurement included. */
  readonly queriesPsi: number;
  /** Σ shots·d: how often A or its inverse is applied. */
  readonly totalDegree: number;
  readonly maxDegree: number;
  readonly shots: number;
  /** Trips to the backend. */
  readonly rounds: number;
}

export const NO_COST: Cost = {
  groverCalls: 0,
  queriesPi: 0,
  queriesPsi: 0,
  totalDegree: 0,
  maxDegree: 0,
  shots: 0,
  rounds: 0,
};

/** Query counts follow the paper's Figure 1. */
export function addJob(before: Cost, job: Job): Cost {
  const cost = { ...before, rounds: before.rounds + 1 };
  for (const { polynomial, shots } of job.tosses) {
    const { degree } = polynomial;
    cost.groverCalls += shots * Math.floor(degree / 2);
    cost.queriesPi += shots * Math.ceil(degree / 2);
    cost.queriesPsi += shots * Math.floor(degree / 2);
    cost.totalDegree += shots * degree;
    cost.maxDegree = Math.max(cost.maxDegree, degree);
    cost.shots += shots;
  }
  return cost;
}
