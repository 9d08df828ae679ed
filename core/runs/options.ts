import * as z from 'zod';

export type Input<Shape extends z.ZodRawShape> = z.input<z.ZodObject<Shape>>;
export type Parsed<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

export const amplitudeOption = z.number().min(0).max(1);

export const pythonOption = z
  .string()
  .optional()
  .describe('The Python that has Qiskit. By default PELLIAN_PYTHON, or the one on the PATH.');

export const circuitOptions = {
  file: z
    .string()
    .optional()
    .describe('The state preparation A, as an OpenQASM 2 or 3 file, model.py:name, or a .qpy file.'),
  python: pythonOption,
  source: z.string().optional().describe('OpenQASM text, read in place of the file.'),
  objective: z
    .union([z.string(), z.array(z.int().min(0)).min(1).readonly()])
    .optional()
    .describe('The objective qubits, as in 0,2 or q[0],anc[1].'),
  good: z
    .union([z.string(), z.array(z.string()).min(1).readonly()])
    .optional()
    .describe(
      'Good values of the objective qubits, in their order, as in 10. Repeat it for a set. All ones when absent.',
    ),
  param: z
    .record(z.string(), z.number())
    .optional()
    .describe("A number for each of the circuit's inputs, as name=value."),
};

const problemOptions = {
  ...circuitOptions,
  amplitude: amplitudeOption.optional().describe('A known amplitude, which stands in for a circuit.'),
};

/** What every method takes. */
const commonOptions = {
  method: z
    .enum(['chebae', 'bayes', 'unbiased', 'hybrid', 'iqae', 'mlae', 'canonical'])
    .default('chebae')
    .describe('The estimator.'),
  epsilon: z.number().min(1e-9).max(0.5).default(0.01).describe('The accuracy ε: the largest error allowed.'),
  delta: z.number().min(1e-12).max(0.5).default(0.05).describe('The probability δ of an error above ε.'),
  target: z.enum(['amplitude', 'probability']).default('amplitude').describe('What ε bounds: a or a².'),
  seed: z.int().min(0).optional().describe('Makes a run repeatable. Drawn and reported when absent.'),
};

/** What only some methods take; `METHODS` says which. */
export const methodOptions = {
  ratio: z.number().min(1.1).max(8).default(2).describe("ChebAE's r: the least factor by which the degree grows."),
  shots: z.int().min(1).max(1e6).default(100).describe('N_shots: the shots of an early round.'),
  nu: z.number().min(0).max(100).default(8).describe("ChebAE's ν: the higher, the sooner rounds take one shot each."),
  oddOnly: z.boolean().default(false).describe('Use odd degrees only, which are plain Grover iterations.'),
  interval: z
    .enum(['clopper-pearson', 'anytime'])
    .default('clopper-pearson')
    .describe("The interval for a coin's bias. With anytime, coverage is a theorem, at a price in queries."),
  relative: z.boolean().default(false).describe('Make ε a relative error, for amplitudes above the floor.'),
  floor: z
    .number()
    .min(1e-7)
    .max(0.5)
    .default(1e-5)
    .describe('With relative error, the amplitude below which the error allowed stops shrinking.'),
  maxRounds: z.int().min(1).max(1000).optional().describe('The most trips to the backend. 1 is non-adaptive.'),
  maxDegree: z.int().min(1).optional().describe('The highest degree to use.'),
  prior: z
    .array(amplitudeOption)
    .length(2)
    .optional()
    .describe('An interval that is known to hold the amplitude, as in 0.2,0.4.'),
  noise: z
    .union([z.literal('learn'), z.number().min(0).max(1)])
    .optional()
    .describe('Allow for a contrast of e^(-RATE·d): a rate from 0 to 1, or learn.'),
  readoutError: z
    .number()
    .min(0)
    .max(0.3)
    .optional()
    .describe('Allow for this probability that heads and tails are swapped.'),
  variant: z.enum(['fast', 'paper']).default('fast').describe("The paper's algorithm as proved, or a far cheaper one."),
  eta: z.number().min(1e-9).max(0.5).default(0.01).describe('The bias η that is allowed, in units of ε.'),
  beta: z.number().min(0).max(0.99).default(0.5).describe('β trades depth, ε^-(1-β), against total degree, ε^-(1+β).'),
  shifted: z
    .boolean()
    .default(false)
    .describe('Toss on the oracle of amplitude (1 + a)/2, which stays shallow near a = 0.'),
};

export const repairOptions = {
  repair: z.enum(['informed', 'paper']).optional().describe('Run on one copy of the state, and restore it afterwards.'),
  mu: z.number().min(1e-9).max(0.5).default(0.05).describe('The probability μ that repair fails.'),
  kappa: z
    .number()
    .min(1e-9)
    .max(Math.SQRT1_2)
    .optional()
    .describe('A known bound κ < a < √(1-κ²), which makes repair cheap.'),
};

export const estimatorOptions = { ...commonOptions, ...methodOptions, ...repairOptions };

export const BUILT_IN_BACKENDS = [
  { name: 'exact', description: 'Simulates A once, then tosses coins in the Grover plane.' },
  { name: 'statevector', description: 'Simulates every circuit gate by gate.' },
];

export const simulatorOption = z.enum(['exact', 'statevector']).default('exact').describe('What tosses the coins.');

/** The key is no option: it comes from QISKIT_IBM_TOKEN or a saved account, so that it stays out of every record. */
export const connectionOptions = {
  endpoint: z
    .string()
    .regex(/^(https:\/\/[^@\s]+|http:\/\/(127\.0\.0\.1|localhost)(:\d+)?(\/[^@\s]*)?)$/)
    .optional()
    .describe("The https address of IBM Quantum's runtime API, if not the usual one."),
  instance: z.string().optional().describe('The IBM Quantum instance, by name or CRN.'),
  account: z.string().optional().describe('The name of a saved IBM Quantum account.'),
  jobsPerMinute: z.int().min(1).max(1000).default(5).describe('The most jobs to submit to IBM Quantum in a minute.'),
};

export const simulationOptions = {
  simulateDecay: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe('On the exact backend, fade the contrast by e^(-RATE·d).'),
  simulateReadoutError: z
    .number()
    .min(0)
    .max(0.5)
    .optional()
    .describe('On the exact backend, swap heads and tails with this probability.'),
};

const backendOptions = {
  backend: z
    .string()
    .regex(/^(exact|statevector|qiskit:[\w.]+(:\w+)?|ibm:[\w-]+)$/)
    .default('exact')
    .describe('One of exact, statevector, qiskit:aer, qiskit:fake_DEVICE, qiskit:MODULE:FACTORY and ibm:DEVICE.'),
  ...simulationOptions,
  ...connectionOptions,
  journal: z
    .string()
    .optional()
    .describe('Record the run in this new file, so that it can be resumed. Always on for remote runs.'),
  yes: z.boolean().default(false).describe('Start a paid run without asking.'),
};

export const estimateOptions = { ...problemOptions, ...estimatorOptions, ...backendOptions };

export type CircuitOptions = Input<typeof circuitOptions>;
export type EstimatorOptions = Input<typeof estimatorOptions>;
export type EstimateOptions = Input<typeof estimateOptions>;

/** Checked options, with their defaults and a seed. */
export type Settings = Parsed<typeof estimatorOptions> & { readonly seed: number };

export function withSeed<Options extends { seed?: number }>(options: Options): Options & { seed: number } {
  return { ...options, seed: options.seed ?? crypto.getRandomValues(new Uint32Array(1))[0] };
}

const MAX_LIST = 10_000;

export const studyOptions = {
  ...estimatorOptions,
  backend: simulatorOption,
  ...simulationOptions,
  method: z
    .array(estimatorOptions.method.unwrap())
    .min(1)
    .max(MAX_LIST)
    .default(['chebae'])
    .describe('The estimators, separated by commas.'),
  amplitude: z
    .array(amplitudeOption)
    .min(1)
    .max(MAX_LIST)
    .default([0.5])
    .describe('The true amplitudes, separated by commas.'),
  epsilon: z
    .array(estimatorOptions.epsilon.unwrap())
    .min(1)
    .max(MAX_LIST)
    .default([0.01])
    .describe('The accuracies, separated by commas.'),
  runs: z.int().min(1).max(1e6).default(100).describe('The runs of each combination.'),
  threads: z
    .int()
    .min(1)
    .max(1024)
    .optional()
    .describe('The threads to use. One for each core when absent; the results are the same.'),
};

export type StudyOptions = Input<typeof studyOptions>;
