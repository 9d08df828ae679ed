// Runs every benchmark, or those that are named: npm run bench -- reader
import { cpus } from 'node:os';
import { benchChebae } from './chebae.js';
import { benchPhases } from './phases.js';
import { benchReader } from './reader.js';

const BENCHMARKS: Record<string, () => Promise<void>> = {
  chebae: benchChebae,
  reader: benchReader,
  phases: benchPhases,
};

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}\n`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS)) {
  if (!Object.hasOwn(BENCHMARKS, name)) throw new Error(`The benchmarks are ${Object.keys(BENCHMARKS).join(', ')}.`);
  console.log(`## ${name}\n`);
  await BENCHMARKS[name]();
}
