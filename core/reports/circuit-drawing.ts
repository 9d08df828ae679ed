// Gives each part of a sheet its place. Looks are left to classes, so that a page can follow the editor's theme.

import type { Frame, Operation, Sheet } from './circuit-sheet.js';

/** An SVG element as plain data. Strings are text, never markup. */
export interface Shape {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | number>>;
  readonly children: readonly (Shape | string)[];
}

export interface Strip {
  readonly width: number;
  readonly shapes: readonly Shape[];
}

/** The names of the wires stand apart, so that they can stay in view while the circuit scrolls. */
export interface Drawing {
  readonly height: number;
  readonly names: Strip;
  readonly circuit: Strip;
}

const ROW = 44;
const BOX = 32;
const GAP = 8;
/** The room above and below the wires that each depth of frames takes. */
const [FRAME_TOP, FRAME_BOTTOM] = [21, 5];
/** Of a character in the monospaced font: in a label of 13 px, and in a detail of 11 px. */
const [WIDE, NARROW] = [8, 6.8];
const LONGEST_NAME = 20;

function shape(tag: string, attributes: Shape['attributes'], ...children: (Shape | string)[]): Shape {
  return { tag, attributes, children };
}

/** A controlled X is drawn as ⊕, and a controlled Z as a dot. */
function isBare({ kind, label, controls }: Operation): boolean {
  return kind === 'gate' && controls.length > 0 && (label === 'X' || label === 'Z');
}

function widthOf(operation: Operation): number {
  if (isBare(operation)) return 20;
  const { kind, label, detail } = operation;
  const text = Math.max(label.length * WIDE, detail.length * NARROW);
  return 2 * Math.ceil(Math.max(kind === 'oracle' ? 44 : BOX, text + 10) / 2);
}

/** The first and last of each run of neighbouring rows. */
function runsOf(rows: readonly number[]): [number, number][] {
  const runs: [number, number][] = [];
  for (const row of rows.toSorted((first, second) => first - second)) {
    const last = runs.at(-1);
    if (last?.[1] === row - 1) last[1] = row;
    else runs.push([row, row]);
  }
  return runs;
}

function boxShapes(operation: Operation, x: number, top: number, bottom: number): Shape[] {
  const { kind, label, detail } = operation;
  const [width, y] = [widthOf(operation), (top + bottom) / 2];
  const meter = `M${x - 8} ${y - 2}a8 8 0 0 1 16 0M${x} ${y - 2}l6 -10`;
  return [
    shape('rect', { class: 'box', x: x - width / 2, y: top - BOX / 2, width, height: bottom - top + BOX, rx: 3 }),
    kind === 'measure'
      ? shape('path', { class: 'line', d: meter })
      : shape('text', { class: 'label', x, y: y + (detail ? -2 : 4.5) }, label),
    ...(detail ? [shape('text', { class: 'detail', x, y: y + 11.5 }, detail)] : []),
  ];
}

function bareShapes({ label }: Operation, x: number, y: number): Shape[] {
  if (label === 'Z') return [shape('circle', { class: 'dot', cx: x, cy: y, r: 4.5 })];
  return [
    shape('circle', { class: 'plus', cx: x, cy: y, r: 9 }),
    shape('path', { class: 'line', d: `M${x - 9} ${y}h18M${x} ${y - 9}v18` }),
  ];
}

class Layout {
  readonly depth: number;
  readonly height: number;
  readonly frames: Shape[] = [];
  readonly operations: Shape[] = [];
  x = GAP;
  private readonly rows: Map<number, number>;

  constructor(private readonly sheet: Sheet) {
    this.rows = new Map(sheet.wires.map(({ qubit }, row) => [qubit, row]));
    this.depth = Math.max(0, ...sheet.operations.map(({ frames }) => frames.length));
    this.height = this.depth * (FRAME_TOP + FRAME_BOTTOM) + sheet.wires.length * ROW + 2 * GAP;
  }

  yOf(row: number): number {
    return GAP + this.depth * FRAME_TOP + (row + 0.5) * ROW;
  }

  private rowOf(qubit: number): number {
    const row = this.rows.get(qubit);
    if (row === undefined) throw new Error(`Qubit ${qubit} has no wire.`);
    return row;
  }

  private extentOf({ targets, controls }: Operation): [number, number] {
    const rows = [...targets, ...controls.map(({ qubit }) => qubit)].map((qubit) => this.rowOf(qubit));
    return [Math.min(...rows), Math.max(...rows)];
  }

  /** Operations that share their first `depth` frames. Nothing moves past the edge of a frame. */
  place(operations: readonly Operation[], depth: number): void {
    for (let from = 0, to = 0; from < operations.length; from = to) {
      const frame = operations[from].frames.at(depth);
      while (to < operations.length && operations[to].frames.at(depth) === frame) to++;
      if (frame) this.placeFrame(frame, operations.slice(from, to), depth);
      else this.placeColumns(operations.slice(from, to));
    }
  }

  private placeFrame(frame: Frame, operations: readonly Operation[], depth: number): void {
    const whole = frame.end - frame.start === operations.length;
    const label = whole ? frame.label : `${frame.label} (in part)`;
    const [x, y] = [this.x, GAP + depth * FRAME_TOP];
    this.x += GAP;
    this.place(operations, depth + 1);
    const width = Math.max(this.x - x, Math.ceil(label.length * NARROW) + 2 * GAP);
    const height = this.height - y - GAP - depth * FRAME_BOTTOM;
    this.frames.unshift(
      shape(
        'g',
        { class: `frame ${frame.kind}`, ...(frame.block && { 'data-block': frame.block }) },
        shape('rect', { x, y, width, height, rx: 5 }),
        shape('text', { x: x + GAP, y: y + 15 }, label),
      ),
    );
    this.x = x + width + GAP;
  }

  /** Each goes as far left as the wires that it touches or crosses allow. Oracles keep their order. */
  private placeColumns(operations: readonly Operation[]): void {
    const free = new Array<number>(this.rows.size).fill(0);
    const columns: Operation[][] = [];
    for (const operation of operations) {
      const [top, bottom] = operation.kind === 'oracle' ? [0, free.length - 1] : this.extentOf(operation);
      const column = Math.max(...free.slice(top, bottom + 1));
      free.fill(column + 1, top, bottom + 1);
      (columns[column] ??= []).push(operation);
    }
    for (const column of columns) {
      const width = Math.max(...column.map(widthOf));
      for (const operation of column) this.operations.push(this.draw(operation, this.x + width / 2));
      this.x += width + GAP;
    }
  }

  private draw(operation: Operation, x: number): Shape {
    const { kind, block, targets, controls, tooltip } = operation;
    const [top, bottom] = this.extentOf(operation).map((row) => this.yOf(row));
    const runs = runsOf(targets.map((qubit) => this.rowOf(qubit)));
    const family = kind === 'oracle' && block?.endsWith('prepare') ? ' preparation' : '';
    return shape(
      'g',
      { class: `operation ${kind}${family}`, ...(block && { 'data-block': block }) },
      shape('title', {}, tooltip),
      ...(runs.length + controls.length > 1 ? [shape('path', { class: 'line', d: `M${x} ${top}V${bottom}` })] : []),
      ...controls.map(({ qubit, value }) =>
        shape('circle', { class: `control ${value ? 'dot' : 'ring'}`, cx: x, cy: this.yOf(this.rowOf(qubit)), r: 4.5 }),
      ),
      ...runs.flatMap(([first, last]) =>
        isBare(operation)
          ? bareShapes(operation, x, this.yOf(first))
          : boxShapes(operation, x, this.yOf(first), this.yOf(last)),
      ),
    );
  }
}

export function drawSheet(sheet: Sheet): Drawing {
  const layout = new Layout(sheet);
  layout.place(sheet.operations, 0);
  const width = layout.x + GAP;
  const names = sheet.wires.map(({ label }) =>
    label.length > LONGEST_NAME ? `${label.slice(0, LONGEST_NAME - 9)}…${label.slice(-8)}` : label,
  );
  const namesWidth = Math.max(...names.map(({ length }) => length)) * WIDE + 2 * GAP;
  return {
    height: layout.height,
    names: {
      width: namesWidth,
      shapes: sheet.wires.map(({ objective }, row) =>
        shape(
          'text',
          { class: objective ? 'name objective' : 'name', x: namesWidth - GAP, y: layout.yOf(row) + 4 },
          names[row],
        ),
      ),
    },
    circuit: {
      width,
      shapes: [
        ...layout.frames,
        ...sheet.wires.map((_, row) => shape('path', { class: 'wire', d: `M0 ${layout.yOf(row)}H${width}` })),
        ...layout.operations,
      ],
    },
  };
}
