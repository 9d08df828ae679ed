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
function start(args, key = KEY) {
  const env = {
    PATH: process.env.PATH,
    HOME: folder.path,
    PELLIAN_PYTHON: process.env.PELLIAN_PYTHON,
    QISKIT_IBM_TOKEN: key,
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
    journal,
    resume: () => start(['resume', journal, '--yes']).ended,
  };
}

async function expectPaidOnce({ status, stderr, result }) {
  expect(status, stderr).toBe(0);
  expect(result).toEqual(reference);
  expect((await statuses()).filter((each) => !['Failed', 'Cancelled'].includes(each))).toHaveLength(
    reference.cost.rounds,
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

test.each([
  [401, /refused the key \(401\)/],
  [409, /usage limit/],
  ['failed', /The fridge is warm/],
])('%s ends with status 3, and a resume loses no round', async (fault, message) => {
  const { ended, resume } = await begin([null, fault]);
  expect(await ended).toMatchObject({ status: 3, stderr: expect.stringMatching(message) });
  await expectPaidOnce(await resume());
});

test('an empty result is a failure, not zero heads, and a resume runs that round again', async () => {
  const { ended, resume } = await begin(['empty']);
  expect(await ended).toMatchObject({ status: 3, stderr: expect.stringMatching(/result is empty/) });
  expect((await resume()).result).toEqual(reference);
});

test.each(['stuck', 'unanswered'])('killed while a job is %s, it picks that job up', async (fault) => {
  const { child, ended, resume, journal } = await begin([null, fault]);
  await until(statuses).toHaveLength(2);
  if (fault === 'stuck')
    await until(
      () => existsSync(join(folder.path, journal)) && readFileSync(join(folder.path, journal), 'utf8'),
    ).toContain('job1');
  child.kill('SIGKILL');
  await ended;
  await control({ release: true });
  await expectPaidOnce(await resume());
});

test('Ctrl-C cancels the remote job', async () => {
  const { child, ended } = await begin(['stuck']);
  await until(statuses).toEqual(['Queued']);
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
  expect(await statuses()).toEqual(['Cancelled']);
});

test('it waits once it has reached the submission rate', async () => {
  const { child, ended, journal } = await begin([], ['--jobs-per-minute', '2']);
  await until(
    () => existsSync(join(folder.path, journal)) && readFileSync(join(folder.path, journal), 'utf8'),
  ).toContain('"round":2');
  await new Promise((resolve) => setTimeout(resolve, 3000));
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
  expect((await control()).submissions).toHaveLength(2);
});
