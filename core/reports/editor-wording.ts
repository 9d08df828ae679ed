import { InputError, messageOf, type Place } from '../support/errors.js';
import { kebabCase } from '../support/format.js';

const LABELS: Partial<Record<string, string>> = {
  epsilon: 'Accuracy ε',
  delta: 'Failure probability δ',
  nu: 'Nu ν',
  eta: 'Bias η',
  beta: 'Beta β',
  mu: 'Repair failure μ',
  kappa: 'Known bound κ',
};

/** Advice for which the editor has something other than an option. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/with "pellian resume[^"]*"/, 'with Resume Run'],
  [/with: pellian resume ".*"$/, 'with Resume Run.'],
  [/Run "pellian backends( --ibm)?"/, 'Run Select Backend'],
  [/with --python\b/, 'in the setting pellian.python'],
  [/Give one with --param .*=VALUE/, 'Press Refresh to give one'],
  [/Name the file that --journal wrote, as it wrote it/, 'Choose a journal, as Pellian wrote it'],
];

/** A user's own words are in quotation marks, and the flags of pip are not ours. */
const FLAG = /"[^"]*"|\bpip install.*|(?<=^|\s)--([a-z][a-z-]+)/g;

/** The name of an option in the editor's lists and forms. */
export function optionLabel(name: string): string {
  return LABELS[name] ?? name[0].toUpperCase() + kebabCase(name).slice(1).replaceAll('-', ' ');
}

/** The engine's messages name flags and commands, which the editor has under other names. */
export function inEditorWords(message: string): string {
  return ADVICE.reduce((text, [advice, instead]) => text.replace(advice, instead), message).replace(
    FLAG,
    (found, flag?: string) => (flag === undefined ? found : `“${optionLabel(flag)}”`),
  );
}

function describePlace(place: Place): string {
  if ('option' in place) return optionLabel(place.option);
  if (place.file === 'formula') return `Column ${place.column} of the formula`;
  return `${place.file.replace(/.*[\\/]/s, '')}, line ${place.line}`;
}

export function describeError(error: unknown): string {
  if (!(error instanceof InputError && error.place)) return inEditorWords(messageOf(error));
  return `${describePlace(error.place)}: ${inEditorWords(`${error.reason} ${error.remedy}`)}`;
}
