// Sets up and runs every group of tests, or those that are named: npm test -- engine qiskit
import { messageOf } from '../core/support/errors.js';
import { run, runTool, succeeds, toolPath } from './commands.js';
import { editorEnvironment, findChromium, pythonEnvironment } from './environments.js';

interface Group {
  /** Returns the environment variables that the tests need. Throws if this machine cannot run them. */
  setUp?(): Record<string, string>;
  run(env: NodeJS.ProcessEnv): void;
}

function python(): Record<string, string> {
  return { PELLIAN_PYTHON: pythonEnvironment('test/requirements.txt') };
}

function vitest(project: string): string[] {
  return [toolPath('vitest'), 'run', '--project', project];
}

/** In a network namespace with only loopback, where the system allows one: Chromium calls out despite its flags. */
function runOffline(program: string, args: readonly string[], env: NodeJS.ProcessEnv): void {
  const isolate = [process.getuid?.() === 0 ? '-n' : '-rn', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
  if (succeeds('unshare', [...isolate, 'true'])) run('unshare', [...isolate, program, ...args], { env });
  else if (process.env.CI) throw new Error('CI needs unshare and ip, to keep the tests off the network.');
  else run(program, args, { env });
}

const GROUPS: Record<string, Group> = {
  lint: {
    run() {
      runTool('prettier', ['--check', '--log-level', 'warn', '.']);
      for (const project of ['.', 'webview']) runTool('typescript', ['--project', project], 'tsc');
      runTool('eslint', ['.']);
    },
  },
  'lint-python': {
    setUp: python,
    run({ PELLIAN_PYTHON = '' }) {
      for (const tool of [['ruff', 'check'], ['ruff', 'format', '--check'], ['mypy']])
        run(PELLIAN_PYTHON, ['-m', ...tool]);
    },
  },
  engine: { run: (env) => run(process.execPath, vitest('engine'), { env }) },
  qiskit: { setUp: python, run: (env) => runOffline(process.execPath, vitest('qiskit'), env) },
  plugin: { setUp: python, run: (env) => runOffline(env.PELLIAN_PYTHON ?? '', ['-m', 'pytest', '-q'], env) },
  peers: {
    setUp: () => ({ PELLIAN_PYTHON: pythonEnvironment('test/peers/requirements.txt') }),
    run: (env) => runOffline(process.execPath, vitest('peers'), env),
  },
  install: { setUp: python, run: (env) => run(process.execPath, vitest('install'), { env }) },
  editor: {
    setUp: () => ({ ...python(), PELLIAN_CHROMIUM: findChromium(), PELLIAN_EDITOR: editorEnvironment() }),
    run: (env) => runOffline(process.execPath, vitest('editor'), env),
  },
};

function attempt(group: Group): string {
  let variables: Record<string, string> | undefined;
  try {
    variables = group.setUp?.();
  } catch (error) {
    return `${process.env.CI ? 'FAILED' : 'SKIPPED'}: ${messageOf(error)}`;
  }
  try {
    group.run({ ...process.env, ...variables });
    return 'passed';
  } catch (error) {
    return `FAILED: ${messageOf(error)}`;
  }
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
const unknown = names.find((name) => !Object.hasOwn(GROUPS, name));
if (unknown) throw new Error(`There is no test group ${unknown}. The groups are ${Object.keys(GROUPS).join(', ')}.`);

runTool('tsx', ['scripts/build.ts']);
const outcomes = names.map((name) => {
  console.log(`\n=== ${name} ===`);
  return attempt(GROUPS[name]);
});
console.log(`\n${names.map((name, nth) => `${name.padEnd(12)} ${outcomes[nth]}`).join('\n')}`);
const [passed, failed, skipped] = ['passed', 'FAILED', 'SKIPPED'].map(
  (word) => outcomes.filter((outcome) => outcome.startsWith(word)).length,
);
console.log(`groups: ${passed} passed, ${failed} failed, ${skipped} skipped`);
process.exitCode = failed > 0 ? 1 : 0;
