import { runTool } from './commands.js';

// Everything is bundled, and the README's links are relative because there is no public repository to point at.
const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
runTool('@vscode/vsce', ['package', ...flags, '--out', process.argv.at(2) ?? 'pellian.vsix'], 'vsce');
