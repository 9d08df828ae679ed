import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { scratchFolder, startPellian } from '../support/workspace.js';

const KEY = 'a-secret-key-0123456789';
const folder = scratchFolder();
const printed = [];
let server, address, reference;
let journals = 0;

const control = async (changes) =>
  (await fetch(`${address}/control`, changes && { method: 'POST', body: JSON.stringify(changes) })).json();
const statuses = async () => (await control()).jobs.map(({ state }) => state.status);
const until = (read) => expect.poll(read, { timeout: 90_000 });

/** Every address that the client knows is set to the loopback server. */
function start(args, variables = { QISKIT_IBM_TOKEN: KEY }) {
  const env = {
    PATH: process.env.PATH,
    HOME: folder.path,
    PELLIAN_PYTHON: process.env.PELLIAN_PYTHON,
    // Otherwise the client inspects its whole call stack for each request.
    USAGE_DATA_OPT_OUT: 'True',
    ...variables,
  };
  Object.assign(env, { IAM_URL: address, GLOBAL_SEARCH_URL: address, GLOBAL_CATALOG_URL: address });
  const { child, ended } = startPellian([...args, '--endpoint', address, '--json'], { env, cwd: folder.path });
  let stdout = '';
  child.stdout.on('data', (chunk) => (stdout += chunk));
  return {
    child,
    ended: ended.then((end) => (printed.push(stdout, end.stderr), { ...end, result: stdout && JSON.parse(stdout) })),
  };
}

const ESTIMATE = [
  'estimate',
  '--amplitude',
  '0.4',
  '--epsilon',
  '0.01',
  '--nu',
  '0',
  '--seed',
  '1',
  '--backend',
  'ibm:ibm_loopback',
  '--instance',
  'test',
];

async function begin(faults, more = ['--jobs-per-minute', '100']) {
  await control({ key: KEY, jobs: [], submissions: [], faults });
  const journal = `run${journals++}.jsonl`;
  return {
    ...start([...ESTIMATE, '--yes', '--journal', journal, ...more]),
    recorded: () => existsSync(join(folder.path, journal)) && readFileSync(join(folder.path, journal), 'utf8'),
    resume: () => start(['resume', journal, '--yes']),
  };
}

async function expectPaidOnce({ status, stderr, result }, emptyJobs = 0) {
  expect(status, stderr).toBe(0);
  expect(result).toEqual(reference);
  expect((await statuses()).filter((each) => !/^(Failed|Cancelled)/.test(each))).toHaveLength(
    reference.cost.rounds + emptyJobs,
  );
}

beforeAll(async () => {
  server = spawn(process.env.PELLIAN_PYTHON, ['test/qiskit/ibm_server.py'], { stdio: ['ignore', 'pipe', 'inherit'] });
  address = `http://127.0.0.1:${String((await once(server.stdout, 'data'))[0]).trim()}`;
  await control({ key: KEY });
  const { status, stderr, result } = await start([...ESTIMATE, '--yes']).ended;
  expect(status, stderr).toBe(0);
  reference = result;
});

afterAll(() => server.kill());

afterEach(() => {
  const files = readdirSync(folder.path).filter((name) => name.endsWith('.jsonl'));
  expect([...printed, ...files.map((name) => readFileSync(join(folder.path, name), 'utf8'))].join()).not.toContain(KEY);
});

test('a run waits in the queue, takes one job a round, and keeps a journal unasked', async () => {
  expect(reference).toMatchObject({ backend: 'ibm:ibm_loopback', simulated: false });
  expect(Math.abs(reference.amplitude.estimate - 0.4)).toBeLessThan(0.01);
  expect(await statuses()).toEqual(Array(reference.cost.rounds).fill('Completed'));
  expect(readdirSync(folder.path).join()).toMatch(/pellian-\w+\.jsonl/);
});

test('without --yes it shows the cost, and submits nothing', async () => {
  await control({ jobs: [] });
  expect(await start(ESTIMATE).ended).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/rounds.*shots.*depth.*--yes/),
  });
  expect(await statuses()).toEqual([]);
});

test('a wrong key is refused, and not repeated', async () => {
  await control({ key: 'another' });
  expect(await start([...ESTIMATE, '--yes']).ended).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/refused the key/),
  });
});

test('429, 5xx and a dropped connection are ridden out', async () => {
  await expectPaidOnce(await (await begin([429, 503, 'dropped', '502 after accepting'])).ended);
});

test('each failure ends with status 3, and the resumes lose no round', async () => {
  const failures = [
    [401, /refused the key \(401\)/],
    [409, /usage limit/],
    ['failed', /The fridge is warm/],
    ['too long', /ran too long/],
    ['empty', /result is empty/],
  ];
  const { ended, resume } = await begin([null, ...failures.map(([fault]) => fault)]);
  let end = await ended;
  for (const [, message] of failures) {
    expect(end).toMatchObject({ status: 3, stderr: expect.stringMatching(message) });
    end = await resume().ended;
  }
  await expectPaidOnce(end, 1);
});

test('killed while a job is queued, or its submission unanswered, it picks that job up', async () => {
  const kill = async ({ child, ended }) => {
    child.kill('SIGKILL');
    await ended;
    await control({ release: true });
  };
  const first = await begin([null, 'stuck', 'unanswered']);
  await until(first.recorded).toContain('job1');
  await kill(first);
  const second = first.resume();
  await until(statuses).toHaveLength(3);
  await kill(second);
  await expectPaidOnce(await first.resume().ended);
});

// A lost job is stuck too, and the answer to its submission never came.
test.each(['stuck', 'lost'])('Ctrl-C cancels a remote job that is %s', async (fault) => {
  const { child, ended } = await begin([fault]);
  await until(statuses).toEqual(['Queued']);
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
  expect(await statuses()).toEqual(['Cancelled']);
});

test('it waits once it has reached the submission rate', async () => {
  const { child, ended, recorded } = await begin([], ['--jobs-per-minute', '2']);
  await until(recorded).toContain('"round":2');
  await new Promise((resolve) => setTimeout(resolve, 3000));
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
  expect((await control()).submissions).toHaveLength(2);
});

test('without an account the local backends are still listed', async () => {
  const { result } = await start(['backends', '--ibm'], {}).ended;
  expect(result.backends.map(({ name }) => name)).toContain('qiskit:aer');
  expect(result.warnings).toEqual([expect.stringMatching(/No IBM Quantum account/)]);
});

test("a named account keeps its own instance, and IBM's devices are listed without Aer", async () => {
  await control({ key: KEY });
  const work = { channel: 'ibm_quantum_platform', token: KEY, instance: 'test', url: address };
  folder.write('.qiskit/qiskit-ibm.json', JSON.stringify({ work }));
  folder.write('hidden/qiskit_aer.py', 'raise ModuleNotFoundError(name="qiskit_aer")');
  const variables = { QISKIT_IBM_INSTANCE: 'another', PYTHONPATH: join(folder.path, 'hidden') };
  const { result } = await start(['backends', '--account', 'work'], variables).ended;
  expect(result.warnings).toEqual([expect.stringMatching(/pip install qiskit-aer/)]);
  expect(result.backends.map(({ name }) => name)).toEqual(['exact', 'statevector', 'ibm:ibm_loopback']);
});
