import * as z from 'zod';
import { estimatorOptions } from '../core/runs/options.js';
import { describeOptions } from '../core/runs/validation.js';

/** A prior and a noise model belong to one problem, not to a workspace. */
const { prior, noise, ...settingOptions } = estimatorOptions;

const editorOptions = {
  diagnostics: z.boolean().default(true).describe('Mark what keeps an OpenQASM file from being a state preparation.'),
};

/** The `contributes.configuration` of package.json. */
export function settingsManifest(): object {
  const properties = describeOptions({ ...settingOptions, ...editorOptions }).map(
    ({ name, type, choices, ...rest }, order) => {
      const optional = rest.default === undefined;
      return [
        `pellian.${name}`,
        {
          ...rest,
          type: optional ? [type, 'null'] : type,
          default: rest.default ?? null,
          enum: choices && optional ? [...choices, null] : choices,
          scope: 'resource',
          order,
        },
      ] as const;
    },
  );
  return { title: 'Pellian', properties: Object.fromEntries(properties) };
}
