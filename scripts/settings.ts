// Writes the extension's settings into package.json, from the options' schemas. A test sees that they are current.
import { readFileSync, writeFileSync } from 'node:fs';
import { settingsManifest } from '../extension/common/settings.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as { contributes: { configuration: unknown } };
manifest.contributes.configuration = settingsManifest();
writeFileSync('package.json', `${JSON.stringify(manifest, undefined, 2)}\n`);
