import * as z from 'zod';
import type { Convention } from '../../core/phases/conventions.js';
import type { Curve } from '../../core/polynomials/curves.js';
import type { Chart } from '../../core/reports/svg-chart.js';
import type { Phases, Verdict } from '../../core/runs/design.js';
import type { BlochPath } from '../../core/sampling/bloch-path.js';
import type { Cost } from '../../core/sampling/cost.js';
import type { FlatCurves } from './transfer.js';

const end = z.number().min(-1).max(1);

/** All that the user has set. The page saves it, and sends it with each request. */
const designerState = z.object({
  polynomial: z.string(),
  /** A file of coefficients, in place of the formula. */
  chebyshev: z.string().optional(),
  convention: z.custom<Convention>((value) => typeof value === 'string'),
  amplitude: z.number().min(0).max(1),
  window: z.tuple([end, end]).readonly(),
  /** Of the table of phases. */
  firstRow: z.int().min(0),
  /** Where the polynomial was last saved, or came from. */
  origin: z.object({ name: z.string(), file: z.string() }).optional(),
});
export type DesignerState = z.infer<typeof designerState>;

const exportKind = z.enum(['phases.txt', 'phases.json', 'phases.csv', 'design.json', 'coefficients.csv', 'plots.svg']);
export type ExportKind = z.infer<typeof exportKind>;

/** From the page to the extension. */
export const designerRequest = z.discriminatedUnion('type', [
  z.object({ type: z.enum(['ready', 'load']) }),
  z.object({ type: z.literal('explore'), state: designerState, serial: z.int() }),
  z.object({ type: z.enum(['save', 'previewCircuit', 'insertCircuit']), state: designerState }),
  z.object({ type: z.enum(['copy', 'export']), state: designerState, kind: exportKind }),
]);
export type DesignerRequest = z.infer<typeof designerRequest>;

export interface PolynomialView extends Verdict {
  readonly warnings: readonly string[];
  readonly curves: FlatCurves;
  /** Around a witness that is off [−1, 1]. */
  readonly outside?: Curve;
  /** P at the chosen amplitude. */
  readonly value: readonly [re: number, im: number];
  /** Of one toss. */
  readonly cost?: Cost;
}

export interface PhasesView extends Pick<Phases, 'maxError'> {
  readonly count: number;
  readonly chart: Chart;
  readonly rows: readonly (readonly [k: number, phase: number])[];
  readonly path: BlochPath;
}

/** Each `explore` is answered by a polynomial and then its phases, or by a fault in place of either. */
export type Exploration =
  | { readonly type: 'polynomial'; readonly view: PolynomialView }
  | { readonly type: 'phases'; readonly view: PhasesView }
  | { readonly type: 'fault'; readonly message: string }
  | { readonly type: 'no phases'; readonly message: string }
  | { readonly type: 'progress'; readonly message: string };

/** From the extension to the page. */
export type DesignerMessage =
  { readonly type: 'set'; readonly changes: Partial<DesignerState> } | (Exploration & { readonly serial: number });
