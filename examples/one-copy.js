// Estimates three observables of one state, one after another, from a single copy of it.
// After each estimate the copy is repaired. Run it with: node examples/one-copy.js
import { join } from 'node:path';
import { estimateObservables } from 'pellian';

const questions = [
  { label: 'the scaled payoff', objective: 'payoff', good: '1' },
  { label: 'a price in the upper half', objective: 'price[2]', good: '1' },
  { label: 'a price at either extreme', objective: 'price', good: ['000', '111'] },
];

const { results, copies } = await estimateObservables({
  file: join(import.meta.dirname, 'european-call.qasm'),
  observables: questions.map(({ objective, good }) => ({ objective, good })),
  backend: 'statevector',
  epsilon: 1e-3,
  seed: 1,
});

results.forEach(({ probability, repair }, nth) => {
  const fidelity = repair?.fidelity?.toFixed(12) ?? 'unknown';
  console.log(
    `P(${questions[nth].label}) = ${probability.estimate.toFixed(4)}, and then the fidelity with ψ is ${fidelity}`,
  );
});
console.log(`Copies of ψ used: ${copies}`);
