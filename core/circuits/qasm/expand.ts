import { quote, type InputError } from '../../support/errors.js';
import { formatCount } from '../../support/format.js';
import { conditionalPhase, gate, inverseGate, type Control, type Gate } from '../gates.js';
import { MAX_POWER_QUBITS, principalPhase, principalPower } from '../matrix-power.js';
import type { Call } from './definitions.js';
import { evaluate, real, type Context, type Value } from './expressions.js';
import { READER_LIMITS } from './limits.js';
import type { Expression } from './syntax.js';

export type Operation =
  Gate | { readonly name: 'gphase'; readonly angle: number } | { readonly name: 'reset'; readonly target: number };

/** Makes the error for the statement that is being unrolled. */
export type Refusal = (reason: string, remedy: string) => InputError;

/** What unrolling has used so far. */
export class Budget {
  gates = 0;
  steps = 0;
  /** Once set, every later statement would only repeat the error. */
  exhausted = false;

  spend(steps: number, refuse: Refusal): void {
    this.steps += steps;
    this.expectRoom(0, 0, refuse);
  }

  /** Throws unless this much more would fit. */
  expectRoom(gates: number, steps: number, refuse: Refusal): void {
    const tooManyGates = this.gates + gates > READER_LIMITS.gates;
    if (!tooManyGates && this.steps + steps <= READER_LIMITS.steps) return;
    this.exhausted = true;
    const limit = tooManyGates
      ? `${formatCount(READER_LIMITS.gates)} gates`
      : `${formatCount(READER_LIMITS.steps)} steps`;
    throw refuse(
      `Unrolling this passes the limit of ${limit}.`,
      'Use fewer repetitions or fewer levels of definitions.',
    );
  }
}

const ROTATIONS = new Set(['rx', 'ry', 'rz', 'p']);
/** Diagonalising a gate takes about this many steps times the cube of its matrix's size. */
const DIAGONALISING_STEPS = 30;

/** For phases that will be added: a huge one would swallow the other, or overflow. */
function withinTurn(phase: number): number {
  return Math.abs(phase) <= 2 * Math.PI ? phase : Math.atan2(Math.sin(phase), Math.cos(phase));
}

/** Unrolls one call, with its modifiers and nested definitions, into elementary operations. */
export class Expansion {
  private readonly output: Operation[] = [];

  constructor(
    private readonly budget: Budget,
    private readonly refuse: Refusal,
  ) {}

  of(call: Call, qubits: readonly number[], context: Context): Operation[] {
    this.budget.expectRoom(call.definition.gates, call.steps, this.refuse);
    this.modified(call, 0, qubits, [], context);
    return this.output;
  }

  private spend(steps: number, moreGates = 0): void {
    this.budget.steps += steps;
    this.budget.expectRoom(this.output.length + moreGates, 0, this.refuse);
  }

  private append(operations: readonly Operation[]): void {
    for (const operation of operations) this.output.push(operation);
  }

  /** Applies the call with its modifiers from `position` on. */
  private modified(
    call: Call,
    position: number,
    qubits: readonly number[],
    controls: readonly Control[],
    context: Context,
  ): void {
    const modifier = call.modifiers.at(position);
    if (!modifier) {
      this.spend(call.steps - call.definition.steps + (controls.length >> 3));
      this.plain(call, qubits, controls, context);
      return;
    }
    if (position > READER_LIMITS.nesting) {
      throw this.refuse(`This gate has more than ${READER_LIMITS.nesting} modifiers.`, 'Merge them.');
    }
    if (modifier.type === 'control') {
      const added = qubits.slice(0, modifier.count).map((qubit) => ({ qubit, value: modifier.value }));
      this.modified(call, position + 1, qubits.slice(modifier.count), controls.concat(added), context);
      return;
    }
    const capture = (on: readonly number[], under: readonly Control[]): Operation[] => {
      const start = this.output.length;
      this.modified(call, position + 1, on, under, context);
      this.spend(this.output.length - start);
      return this.output.splice(start);
    };
    const exponent = modifier.type === 'inv' ? -1 : evaluate(modifier.exponent, context).value;
    if (Number.isInteger(exponent)) this.repeated(capture(qubits, controls), exponent);
    else this.fractionalPower(capture([...qubits.keys()], []), exponent, qubits, controls);
  }

  private plain(call: Call, qubits: readonly number[], controls: readonly Control[], caller: Context): void {
    const { name, meaning } = call.definition;
    const angle = (parameter: Expression): number => evaluate(parameter, caller).value;
    if (meaning === 'opaque') {
      throw this.refuse(`The gate ${quote(name)} is opaque, so what it does is unknown.`, 'Give it a definition.');
    } else if (meaning === 'gphase') this.phase(withinTurn(angle(call.parameters[0])), controls);
    else if (meaning === 'reset') this.output.push({ name: 'reset', target: qubits[0] });
    else if (meaning === 'u') {
      const [theta, phi, lambda] = call.parameters.map(angle);
      this.output.push(gate(meaning, qubits[0], [theta, withinTurn(phi), withinTurn(lambda)], controls));
    } else if (typeof meaning === 'string')
      this.output.push(gate(meaning, qubits[0], call.parameters.map(angle), controls));
    else {
      // Only those that are read: Qiskit hands its state preparations complex numbers, which their bodies ignore.
      const values = new Map<string, Value>();
      for (const [parameter, position] of meaning.usedParameters)
        values.set(parameter, real(angle(call.parameters[position])));
      const context = {
        ...meaning.context,
        lookUp: (wanted: string) => values.get(wanted) ?? meaning.context.lookUp(wanted),
      };
      for (const step of meaning.calls) {
        const operands = step.qubits.map((position) => qubits[position]);
        this.modified(step.call, 0, operands, controls, context);
      }
    }
  }

  private phase(angle: number, controls: readonly Control[]): void {
    this.append(controls.length === 0 ? [{ name: 'gphase', angle }] : conditionalPhase(angle, controls));
  }

  private repeated(operations: readonly Operation[], exponent: number): void {
    const only = operations.length === 1 ? operations[0] : undefined;
    if (only && 'parameters' in only && ROTATIONS.has(only.name) && Number.isFinite(only.parameters[0] * exponent)) {
      this.output.push({ ...only, parameters: [only.parameters[0] * exponent] });
      return;
    }
    if (operations.length === 0) return;
    const once = exponent < 0 ? operations.map((operation) => this.inverse(operation)).reverse() : operations;
    this.spend(0, once.length * Math.abs(exponent));
    for (let done = 0; done < Math.abs(exponent); done++) this.append(once);
  }

  private inverse(operation: Operation): Operation {
    if (operation.name === 'reset') throw this.resetHasNoPower();
    return operation.name === 'gphase' ? { name: 'gphase', angle: -operation.angle } : inverseGate(operation);
  }

  private fractionalPower(
    local: readonly Operation[],
    exponent: number,
    qubits: readonly number[],
    controls: readonly Control[],
  ): void {
    if (qubits.length > MAX_POWER_QUBITS) {
      throw this.refuse(
        `A fractional power of a gate on ${qubits.length} qubits is past the limit of ${MAX_POWER_QUBITS}.`,
        'Write any ctrl to the left of pow, or define the root as a gate.',
      );
    }
    this.spend(DIAGONALISING_STEPS * 8 ** qubits.length + (local.length >> 4) * 4 ** qubits.length);
    const circuit = { qubits: qubits.length, gates: [] as Gate[], globalPhase: 0 };
    for (const operation of local) {
      if (operation.name === 'reset') throw this.resetHasNoPower();
      if (operation.name === 'gphase') circuit.globalPhase += operation.angle;
      else circuit.gates.push(operation);
    }
    if (qubits.length === 0) {
      this.phase(exponent * principalPhase(Math.cos(circuit.globalPhase), Math.sin(circuit.globalPhase)), controls);
      return;
    }
    for (const step of principalPower(circuit, exponent)) {
      const own = step.controls.map(({ qubit, value }) => ({ qubit: qubits[qubit], value }));
      this.output.push(gate(step.name, qubits[step.target], step.parameters, [...controls, ...own]));
    }
  }

  private resetHasNoPower(): InputError {
    return this.refuse(
      'This gate holds a reset, which has no inverse or root.',
      'Remove the reset from its definition.',
    );
  }
}
