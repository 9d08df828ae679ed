import type { Gate, GateName } from '../gates.js';
import type { BlockName, Instruction, Program } from '../program.js';
import { BLOCK_NOTES, commentLines, parameterTexts, realText, takesAngle } from './text.js';

const ONCE_CONTROLLED = new Set(['x', 'y', 'z', 'h', 's', 'sdg', 'sx', 'p', 'rx', 'ry', 'rz']);
const INDENT = '    ';

function className(name: GateName): string {
  return name === 'p' ? 'PhaseGate' : `${name.toUpperCase().replace('DG', 'dg')}Gate`;
}

function gateLine(step: Gate): string {
  const { name, target, controls } = step;
  const parameters = parameterTexts(step);
  const qubits = [...controls.map(({ qubit }) => qubit), target];
  if (controls.length === 0 || (controls.length === 1 && controls[0].value === 1 && ONCE_CONTROLLED.has(name))) {
    return `circuit.${controls.length === 0 ? '' : 'c'}${name}(${[...parameters, ...qubits].join(', ')})`;
  }
  const state = controls
    .map(({ value }) => value)
    .reverse()
    .join('');
  const controlled = `library.${className(name)}(${parameters.join(', ')}).control(${controls.length}, ctrl_state="${state}", annotated=False)`;
  return `circuit.append(${controlled}, [${qubits.join(', ')}])`;
}

function linesOf(instruction: Instruction): string[] {
  switch (instruction.type) {
    case 'call':
      return [`${instruction.block}(${instruction.angle === undefined ? '' : realText(instruction.angle)})`];
    case 'reset':
      return [`circuit.reset(${instruction.qubit})`];
    case 'measure':
      return [`circuit.measure(${instruction.qubit}, ${instruction.register}[${instruction.bit}])`];
    case 'if':
      return [
        `with circuit.if_test((${instruction.register}, ${instruction.value})):`,
        ...instruction.body.flatMap(linesOf).map((line) => INDENT + line),
      ];
  }
}

export function emitQiskit(program: Program, header: readonly string[]): string {
  const registers = Object.entries(program.registers);
  const functions = Object.entries(program.blocks).flatMap(([block, gates]) => [
    '',
    `def ${block}(${takesAngle(block) ? 'theta: float' : ''}) -> None:`,
    `${INDENT}"""${BLOCK_NOTES[block as BlockName]}"""`,
    ...gates.map((step) => INDENT + gateLine(step)),
  ]);
  const body = [
    ...registers.map(([name, size]) => `${name} = ClassicalRegister(${size}, "${name}")`),
    `circuit = QuantumCircuit(QuantumRegister(${program.qubits}, "q"), ${registers.map(([name]) => name).join(', ')})`,
    ...functions,
    '',
    ...program.body.flatMap(linesOf),
    'return circuit',
  ];
  const usesLibrary = functions.some((line) => line.includes('library.'));
  return [
    ...commentLines('#', header),
    'from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister',
    ...(usesLibrary ? ['from qiskit.circuit import library'] : []),
    '\n\ndef build_circuit() -> QuantumCircuit:',
    ...body.map((line) => line && INDENT + line),
    '\n\ncircuit = build_circuit()\n',
  ].join('\n');
}
