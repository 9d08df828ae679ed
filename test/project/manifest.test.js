import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { RESTRICTED_SETTINGS, settingsManifest } from '../../extension/common/settings.js';
import manifest from '../../package.json';

test('the settings in package.json match the options; "npm run settings" writes them', () => {
  expect(manifest.contributes.configuration).toEqual(settingsManifest());
});

test('an untrusted workspace can set no interpreter, endpoint or account', () => {
  expect(manifest.capabilities.untrustedWorkspaces.restrictedConfigurations).toEqual(RESTRICTED_SETTINGS);
  expect(RESTRICTED_SETTINGS).toEqual(expect.arrayContaining(['pellian.python', 'pellian.endpoint']));
});

test('the linter refuses an import from a later folder', async () => {
  const code = "export { Run } from '../runs/driver.js';\n";
  const [{ messages }] = await new ESLint().lintText(code, { filePath: 'core/estimators/chebae.ts' });
  expect(messages.map(({ ruleId }) => ruleId).sort()).toEqual(['import-x/no-cycle', 'import-x/no-restricted-paths']);
});
