// The only module that names the toolkit, which is sunset upstream: replacing it touches this file alone.
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodeTextField,
  type Checkbox,
  type Dropdown,
  type TextField,
} from '@vscode/webview-ui-toolkit';
import { element } from './dom.js';

declare global {
  interface HTMLElementTagNameMap {
    'vscode-checkbox': Checkbox;
    'vscode-dropdown': Dropdown;
    'vscode-text-field': TextField;
  }
}

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodeTextField(),
);

/** A labelled control. Setting `value` does not call its listener. */
export interface Control<Value> {
  readonly element: HTMLElement;
  value: Value;
}

function control<Value>(shown: HTMLElement, get: () => Value, set: (value: Value) => void): Control<Value> {
  return {
    element: shown,
    get value() {
      return get();
    },
    set value(value) {
      set(value);
    },
  };
}

export function button(
  label: string,
  onClick: () => void,
  appearance: 'primary' | 'secondary' = 'secondary',
): HTMLElement {
  const created = document.createElement('vscode-button');
  created.setAttribute('appearance', appearance);
  created.textContent = label;
  created.addEventListener('click', onClick);
  return created;
}

export function textField(label: string, onInput: (text: string) => void): Control<string> {
  const field = document.createElement('vscode-text-field');
  field.textContent = label;
  field.spellcheck = false;
  field.addEventListener('input', () => onInput(field.value));
  return control(
    field,
    () => field.value,
    (text) => (field.value = text),
  );
}

export function checkbox(label: string, onChange: (checked: boolean) => void): Control<boolean> {
  const box = document.createElement('vscode-checkbox');
  let checked = false;
  box.textContent = label;
  box.addEventListener('change', () => box.checked !== checked && onChange((checked = box.checked)));
  return control(
    box,
    () => checked,
    (value) => (box.checked = checked = value),
  );
}

export function dropdown<Value extends string>(
  label: string,
  choices: readonly (readonly [value: Value, text: string])[],
  onChange: (value: Value) => void,
): Control<Value> {
  const list = document.createElement('vscode-dropdown');
  let chosen = choices[0][0];
  list.setAttribute('aria-label', label);
  const options = choices.map(([value, text]) => {
    const option = document.createElement('vscode-option');
    option.setAttribute('value', value);
    option.textContent = text;
    return option;
  });
  list.append(...options);
  list.addEventListener('change', () => list.value !== chosen && onChange((chosen = list.value as Value)));
  return control(
    element('div', { class: 'field' }, element('span', { 'aria-hidden': 'true' }, label), list),
    () => chosen,
    (value) => {
      list.value = chosen = value;
      // Until the list has met its options, only the attribute counts.
      options.forEach((option, nth) => option.toggleAttribute('selected', choices[nth][0] === value));
    },
  );
}
