// One step of scripts/test.ts, in a process of its own: "set-up NAME" or "group NAME".
import { messageOf } from '../core/support/errors.js';
import { GROUPS, SET_UPS, type SetUpName } from './test-groups.js';

const [kind, name] = process.argv.slice(2);
try {
  if (kind === 'set-up') SET_UPS[name as SetUpName]();
  else GROUPS[name].run(GROUPS[name].needs.reduce((env, need) => ({ ...env, ...SET_UPS[need]() }), process.env));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
