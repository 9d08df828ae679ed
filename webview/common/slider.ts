import { element } from './dom.js';

/** A slider over a list of values, which shows the one it stands for. */
export class Slider {
  readonly element: HTMLElement;
  private readonly input = element('input', { type: 'range', min: '0' });
  private readonly shown = element('span', { 'aria-hidden': 'true' });
  private values: readonly number[] = [];

  constructor(label: string, onInput: (value: number) => void) {
    this.element = element('label', { class: 'slider' }, element('span', {}, label), this.input, this.shown);
    this.input.addEventListener('input', () => {
      const value = this.values[this.input.valueAsNumber];
      this.describe(value);
      onInput(value);
    });
  }

  private describe(value: number): void {
    this.shown.textContent = String(value);
    this.input.setAttribute('aria-valuetext', String(value));
  }

  /** `values` ascend. The knob goes to the nearest, and `value` is shown as it is. */
  set(values: readonly number[], value: number): this {
    this.values = values;
    this.input.max = String(values.length - 1);
    const distance = (nth: number): number => Math.abs(values[nth] - value);
    this.input.valueAsNumber = values.reduce((best, _, nth) => (distance(nth) < distance(best) ? nth : best), 0);
    this.describe(value);
    return this;
  }
}
