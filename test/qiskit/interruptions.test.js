import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, scratchFolder, startPellian } from '../support/workspace.js';

const folder = scratchFolder();
const until = (read) => expect.poll(read, { timeout: 60_000, interval: 20 });

/** Ends in a computation that lets no other thread run. Under the name qiskit, it spares the wait for Qiskit. */
const BUSY = `import os, subprocess, sys
helper = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(100)"])
with open("draft", "w") as file:
    print(open(f"/proc/self/task/{os.getpid()}/children").read(), os.getpid(), file=file)
os.rename("draft", "pids")
sum(range(10**10))
`;

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 130],
  ['SIGHUP', null],
  ['SIGKILL', null],
])('%s ends a busy Python, and what that has started', async (signal, status) => {
  const cwd = dirname(folder.write(`${signal}/qiskit.py`, BUSY));
  const { child, ended } = startPellian(['inspect', 'model.py'], { cwd, env: { ...process.env, PYTHONPATH: cwd } });
  await until(() => existsSync(join(cwd, 'pids'))).toBe(true);
  const pids = readFileSync(join(cwd, 'pids'), 'utf8').match(/\d+/g);
  child.kill(signal);
  expect((await ended).status).toBe(status);
  await expect.poll(() => pids.filter((pid) => existsSync(`/proc/${pid}/fd/0`)), { timeout: 10_000 }).toEqual([]);
});

/** A sampler that Pellian does not know, and so treats as paid. */
const PROVIDER = `from qiskit.primitives import StatevectorSampler
class make:
    def run(self, pubs):
        return StatevectorSampler().run(pubs)
`;

/** On a pseudo-terminal of 40 columns, types `keys` once `cue` is shown. */
async function onTerminal(name, args, cue, keys) {
  const cwd = dirname(folder.write(`${name}/provider.py`, PROVIDER));
  const env = { ...process.env, SHELL: '/bin/sh', TERM: 'xterm', NODE: process.execPath, CLI };
  const child = spawn('script', ['-qec', `stty cols 40; exec "$NODE" "$CLI" ${args}`, '/dev/null'], { cwd, env });
  const closed = once(child, 'close');
  let screen = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (screen += text));
  await until(() => screen).toContain(cue);
  child.stdin.write(keys);
  const [status] = await closed;
  return { status, screen, journals: readdirSync(cwd).filter((file) => file.endsWith('.jsonl')).length };
}

test.each([
  ['y', 'Y\r', 0, /Recording in[^]*Amplitude/],
  ['Enter', '\r', 130, /Cancelled/],
  ['Ctrl-C', '\x03', 130, /Cancelled/],
  ['Ctrl-D', '\x04', 130, /Cancelled/],
])('%s answers the question before a paid run', async (name, keys, status, shown) => {
  const args = 'estimate --amplitude 0.3 --epsilon 0.2 --nu 0 --backend qiskit:provider:make';
  const ended = await onTerminal(name, args, 'Go ahead? [y/N] ', keys);
  expect(ended).toEqual({ status, screen: expect.stringMatching(shown), journals: status === 0 ? 1 : 0 });
});

test('the progress bar fits the terminal, and Ctrl-C clears it', async () => {
  const { status, screen } = await onTerminal('bar', 'study --runs 1000000 --threads 1', '░', '\x03');
  expect(status).toBe(130);
  expect(screen).toContain('\r\x1b[Kpellian: Cancelled.');
  const bars = screen.split('\r').filter((line) => line.includes('░'));
  expect(Math.max(...bars.map((line) => line.indexOf('\x1b')))).toBe(39);
});
