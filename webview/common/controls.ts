// The only module that names the toolkit, which is sunset upstream: replacing it touches this file alone.
import { provideVSCodeDesignSystem, vsCodeButton } from '@vscode/webview-ui-toolkit';

provideVSCodeDesignSystem().register(vsCodeButton());

export function button(label: string, onClick: () => void): HTMLElement {
  const created = document.createElement('vscode-button');
  created.setAttribute('appearance', 'secondary');
  created.textContent = label;
  created.addEventListener('click', onClick);
  return created;
}
