import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import peggy from 'peggy';
import { runTool } from './commands.js';
import { thirdPartyLicences } from './licences.js';
import { embedWebAssembly } from './webassembly.js';

const GRAMMAR = 'core/circuits/qasm/grammar';
writeFileSync(
  `${GRAMMAR}.generated.js`,
  peggy.generate(readFileSync(`${GRAMMAR}.peggy`, 'utf8'), { output: 'source', format: 'es' }),
);

const SIMULATOR = 'core/circuits/simulator';
embedWebAssembly(`${SIMULATOR}/simd/routines.ts`, `${SIMULATOR}/routines.generated.js`);

/** Each import of an external CommonJS module copies all its members, which adds up at activation. */
const editorImportedOnce: Plugin = {
  name: 'editor',
  setup(bundler) {
    bundler.onResolve({ filter: /^vscode$/ }, ({ path, namespace }) =>
      namespace === 'editor' ? { path, external: true } : { path, namespace: 'editor' },
    );
    bundler.onLoad({ filter: /./, namespace: 'editor' }, () => ({ contents: "export * from 'vscode';" }));
  },
};

const views = readdirSync('webview').filter((view) => existsSync(`webview/${view}/main.ts`));
const bundles: BuildOptions[] = [
  {
    entryPoints: {
      index: 'core/index.ts',
      cli: 'cli/main.ts',
      'study-worker': 'core/runs/study-worker.ts',
      'engine-worker': 'extension/engine/worker.ts',
    },
    platform: 'node',
    format: 'esm',
    splitting: true,
    // Some bundled packages are CommonJS, and require Node's own modules.
    banner: { js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);" },
  },
  {
    entryPoints: ['extension/extension.ts'],
    platform: 'node',
    format: 'cjs',
    plugins: [editorImportedOnce],
    outExtension: { '.js': '.cjs' },
  },
  {
    entryPoints: Object.fromEntries(views.map((view) => [`webview/${view}`, `webview/${view}/main.ts`])),
    platform: 'browser',
  },
];

const withTypes = process.argv.includes('--types');
for (const name of existsSync('dist') ? readdirSync('dist') : []) {
  if (withTypes || name !== 'types') rmSync(`dist/${name}`, { recursive: true });
}
const common = {
  bundle: true,
  outdir: 'dist',
  target: 'es2022',
  minify: true,
  legalComments: 'none',
} as const;
const built = await Promise.all(bundles.map((bundle) => build({ ...common, ...bundle, metafile: true })));
chmodSync('dist/cli.js', 0o755);
const bundledFiles = built.flatMap(({ metafile }) =>
  Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs)),
);
writeFileSync('dist/THIRD-PARTY-LICENCES.txt', thirdPartyLicences(bundledFiles));

// The wheel carries the command line.
const WHEEL_BUNDLE = 'python/pellian_qiskit/bundle';
rmSync(WHEEL_BUNDLE, { recursive: true, force: true });
cpSync('dist', WHEEL_BUNDLE, {
  recursive: true,
  filter: (path) => !/(webview|types|extension\.cjs|engine-worker\.js)$/.test(path),
});
writeFileSync(`${WHEEL_BUNDLE}/package.json`, '{ "type": "module" }\n');

if (withTypes) runTool('typescript', ['--project', 'core'], 'tsc');
