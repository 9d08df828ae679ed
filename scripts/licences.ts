import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The notices of every package that has a file in the bundles. Packages with the same text share one entry. */
export function thirdPartyLicences(bundledFiles: readonly string[]): string {
  const folders = new Set(bundledFiles.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const packagesByText = new Map<string, string[]>();
  for (const folder of [...folders].sort()) {
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, string>;
    const notices = readdirSync(folder).filter((name) => /^(licen[cs]e|notice)/i.test(name));
    const text =
      notices.map((name) => readFileSync(join(folder, name), 'utf8').trim()).join('\n\n') ||
      `Licence: ${manifest.license}`;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${manifest.name} ${manifest.version}`]);
  }
  return [...packagesByText].map(([text, names]) => `${names.join('\n')}\n\n${text}\n`).join(`\n${'='.repeat(80)}\n\n`);
}
