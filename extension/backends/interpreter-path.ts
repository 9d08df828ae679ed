import { homedir } from 'node:os';
import { resolve } from 'node:path';

/** What `pellian.python` names. A path starts at the workspace's folder, and a bare name is left for the PATH. */
export function interpreterPath(setting: string, folder = homedir()): string {
  const path = setting
    .replace('${workspaceFolder}', () => folder)
    .replace(/^~(?=[\\/])|\$\{userHome\}/, () => homedir());
  return /[\\/]/.test(path) ? resolve(folder, path) : path;
}
