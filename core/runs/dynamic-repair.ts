import { kappaFromDegree, kappaFromInterval, type RepairSettings } from '../estimators/repair.js';
import { repairShape } from '../polynomials/repair-family.js';
import type { Job, Outcome } from '../sampling/backend.js';
import { ChebyshevCoin, RepairCoin } from '../sampling/coin.js';
import { addJob, NO_COST } from '../sampling/cost.js';
import type { Result } from './result.js';

export const DYNAMIC_REPAIR_SHOTS = 200;

const NOTE =
  'This backend cannot keep a state between jobs, so the estimate comes from fresh copies. ' +
  `Repair ran as a dynamic circuit of its own, ${DYNAMIC_REPAIR_SHOTS} times: a measurement of Π, and then J or K.`;

/** Repair as a device can do it, within one job. */
export async function withDynamicRepair(
  result: Result,
  { repair: mode, mu, kappa }: RepairSettings,
  toss: (job: Job) => Promise<Outcome>,
): Promise<Result> {
  const safe = kappa ?? kappaFromDegree(1, mu);
  const shapes = (['J', 'K'] as const).map((family) => {
    const informed = mode === 'informed' ? kappaFromInterval(family, result.amplitude.interval) : 0;
    return repairShape(family, Math.max(informed, safe), mu / 5);
  });
  const job = {
    index: result.cost.rounds,
    tosses: [{ polynomial: new ChebyshevCoin(1), shots: DYNAMIC_REPAIR_SHOTS }],
    repair: shapes,
  };
  const restoredShare = (await toss(job)).heads[0] / DYNAMIC_REPAIR_SHOTS;
  // Which branch each shot took is not read, so the cost is that of the dearer.
  const dearer = new RepairCoin(shapes[0].degree > shapes[1].degree ? shapes[0] : shapes[1]);
  const cost = addJob(NO_COST, {
    ...job,
    tosses: [...job.tosses, { polynomial: dearer, shots: DYNAMIC_REPAIR_SHOTS }],
  });
  const repair = {
    restored: restoredShare >= 1 - mu,
    degree: dearer.degree,
    mode,
    mu,
    kappa,
    path: [],
    attempts: 1,
    cost,
    restoredShare,
  };
  return { ...result, repair, warnings: [...result.warnings, NOTE] };
}
