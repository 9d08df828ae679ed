import { findPhases, type VerifiedPhases } from '../../core/phases/find-phases.js';
import { fromWx } from '../../core/phases/conventions.js';
import { curveOutside, curvesOf } from '../../core/polynomials/curves.js';
import { valueAt } from '../../core/polynomials/polynomial.js';
import { describeError } from '../../core/reports/editor-wording.js';
import { coefficientsCsv, phaseChart, phasesCsv, polynomialSvg } from '../../core/reports/polynomial-report.js';
import { design, loadPolynomial, phases, verdictOn, type LoadedPolynomial } from '../../core/runs/design.js';
import { blochPath } from '../../core/sampling/bloch-path.js';
import { PolynomialCoin } from '../../core/sampling/coin.js';
import { addJob, NO_COST } from '../../core/sampling/cost.js';
import { InputError } from '../../core/support/errors.js';
import { runTask, type TaskControl } from '../../core/support/task.js';
import type {
  DesignerState,
  Exploration,
  ExportKind,
  PhasesView,
  PolynomialView,
} from '../../webview/designer/messages.js';
import { flattened, ROWS_A_PAGE } from '../../webview/designer/transfer.js';
import { sourceOf } from '../common/polynomial-source.js';
import type { Conversation } from '../engine/protocol.js';

/** So that zooming, or moving a, does not solve again. A file may have changed, and is not kept. */
let last: { readonly formula?: string; readonly loaded: LoadedPolynomial; found?: VerifiedPhases } | undefined;

function polynomialView(loaded: LoadedPolynomial, state: DesignerState): PolynomialView {
  const { polynomial, classification } = loaded;
  const { kind, witness } = classification;
  const toss = kind !== 'neither' && { polynomial: new PolynomialCoin(polynomial, kind), shots: 1 };
  return {
    ...verdictOn(loaded),
    warnings: loaded.warnings,
    curves: flattened(curvesOf(polynomial, state.window)),
    outside: witness && curveOutside(polynomial, witness),
    value: valueAt(polynomial, state.amplitude),
    cost: toss ? addJob(NO_COST, { index: 0, tosses: [toss] }) : undefined,
  };
}

function phasesView(
  { phases: wx, maxError }: VerifiedPhases,
  { convention, amplitude, firstRow }: DesignerState,
): PhasesView {
  const shown = Array.from(fromWx(wx, convention));
  const first = firstRow < shown.length ? firstRow : 0;
  return {
    count: shown.length,
    maxError,
    chart: phaseChart({ phases: shown, convention }),
    rows: shown.slice(first, first + ROWS_A_PAGE).map((phase, nth) => [first + nth, phase]),
    path: blochPath(fromWx(wx, 'reflection'), amplitude),
  };
}

async function explore(state: DesignerState, conversation: Conversation<Exploration>): Promise<void> {
  const source = sourceOf(state);
  const formula = source.polynomial;
  if (formula === undefined || last?.formula !== formula)
    last = { formula, loaded: await loadPolynomial(source, conversation) };
  const { loaded } = last;
  conversation.tell({ type: 'polynomial', view: polynomialView(loaded, state) });
  try {
    last.found ??= await runTask(findPhases(loaded.polynomial, loaded.classification), conversation);
    conversation.tell({ type: 'phases', view: phasesView(last.found, state) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = loaded.classification.kind === 'neither' ? 'It has none until it is mended.' : describeError(error);
    conversation.tell({ type: 'no phases', message });
  }
}

/** The same text as the command line writes. */
async function exportDesign(
  { state, kind }: { state: DesignerState; kind: ExportKind },
  control: TaskControl,
): Promise<string> {
  const source = sourceOf(state);
  const solve = (): ReturnType<typeof phases> => phases({ ...source, convention: state.convention }, control);
  switch (kind) {
    case 'phases.txt':
      return (await solve()).phases.join('\n');
    case 'phases.json':
      return JSON.stringify(await solve());
    case 'phases.csv':
      return phasesCsv(await solve());
    case 'design.json':
      return JSON.stringify(await design(source, control));
    case 'coefficients.csv':
      return coefficientsCsv(await design({ ...source, pellPair: false }, control));
    case 'plots.svg': {
      const { polynomial, classification } = await loadPolynomial(source, control);
      return polynomialSvg(curvesOf(polynomial), classification.kind === 'neither' ? undefined : await solve());
    }
  }
}

export const designerOperations = { explore, exportDesign };
