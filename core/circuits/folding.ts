import type { Instruction } from './program.js';

/** Calls that differ only in their angle fold together, as do measurements into the successive bits of a register. */
export type Folded = Step | Repeat | Branch;

export interface Step {
  readonly type: 'step';
  /** As it is the first time round. */
  readonly instruction: Exclude<Instruction, { type: 'if' }>;
  /** Of its angle among all the program's angles, or of its bit, the first time round. */
  readonly index: number;
}

export interface Repeat {
  readonly type: 'repeat';
  readonly count: number;
  readonly body: readonly Folded[];
}

interface Branch {
  readonly type: 'branch';
  readonly register: string;
  readonly value: number;
  readonly body: readonly Folded[];
}

/** Four calls repeat within a toss. With those folded, the tosses repeat, in pairs if their degree is odd. */
const LONGEST_PERIODS = [4, 48];

/** What a step's index counts: angles, or the bits of one register. */
export function seriesOf(instruction: Step['instruction']): string | undefined {
  if (instruction.type === 'measure') return `bits of ${instruction.register}`;
  return instruction.type === 'call' && instruction.angle !== undefined ? 'angles' : undefined;
}

/** How far these nodes advance a series. */
export function strideOf(body: readonly Folded[], series: string | undefined): number {
  return body.reduce((sum, node) => {
    if (node.type === 'step') return sum + Number(seriesOf(node.instruction) === series);
    return sum + (node.type === 'repeat' ? node.count : 1) * strideOf(node.body, series);
  }, 0);
}

/** Nodes of one shape can stand for each other in a repeat. */
interface Shaped {
  readonly node: Folded;
  readonly shape: string;
}

function repetitionsAt(items: readonly Shaped[], start: number, period: number): number {
  let end = start + period;
  while (end < items.length && items[end].shape === items[end - period].shape) end++;
  return Math.floor((end - start) / period);
}

function foldOnce(items: readonly Shaped[], longestPeriod: number): Shaped[] {
  const folded: Shaped[] = [];
  for (let start = 0; start < items.length;) {
    let [period, count] = [1, 1];
    for (let tried = 1; tried <= longestPeriod && start + 2 * tried <= items.length; tried++) {
      const found = repetitionsAt(items, start, tried);
      if (found > 1 && found * tried > count * period) [period, count] = [tried, found];
    }
    const body = items.slice(start, start + period);
    folded.push(
      count === 1
        ? items[start]
        : {
            node: { type: 'repeat', count, body: body.map(({ node }) => node) },
            shape: `${count}(${body.map(({ shape }) => shape).join()})`,
          },
    );
    start += period * count;
  }
  return folded;
}

/** With `fold`, runs of instructions that repeat are held once. */
export function outlineOf(body: readonly Instruction[], fold: boolean): Folded[] {
  const seen = new Map<string | undefined, number>();
  let branches = 0;
  const shaped = (instruction: Instruction): Shaped => {
    if (instruction.type === 'if') {
      const { register, value } = instruction;
      return { node: { type: 'branch', register, value, body: outline(instruction.body) }, shape: `if ${branches++}` };
    }
    const series = seriesOf(instruction);
    const earlier = seen.get(series) ?? 0;
    seen.set(series, earlier + 1);
    if (instruction.type !== 'measure') {
      const shape = instruction.type === 'call' ? instruction.block : `reset ${instruction.qubit}`;
      return { node: { type: 'step', instruction, index: earlier }, shape };
    }
    const { qubit, register, bit } = instruction;
    return { node: { type: 'step', instruction, index: bit }, shape: `measure ${qubit} ${register} ${bit - earlier}` };
  };
  const outline = (instructions: readonly Instruction[]): Folded[] =>
    (fold ? LONGEST_PERIODS : []).reduce(foldOnce, instructions.map(shaped)).map(({ node }) => node);
  return outline(body);
}
