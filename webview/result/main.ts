import { summarize } from '../../core/reports/summary.js';
import { button } from '../common/controls.js';
import { element, factList, showPage } from '../common/dom.js';
import '../common/page.css';
import { Plot } from '../common/plot.js';
import type { ResultRequest, ResultView } from './messages.js';
import './result.css';

const host = acquireVsCodeApi();
const send = (request: ResultRequest): void => host.postMessage(request);
const intervalPlot = new Plot('The interval for the amplitude after each round');
const widthPlot = new Plot("The interval's half-width after each round");

function drawHistory({ result, history }: ResultView): void {
  const x = { label: 'uses of A', values: history.map(({ cost }) => cost.totalDegree), logarithmic: true };
  const power = result.target === 'amplitude' ? 1 : 2;
  const { relative, floor = 0 } = result.options;
  const unit = relative ? Math.max(result.amplitude.estimate, floor) ** power : 1;
  intervalPlot.draw({
    x,
    y: { label: 'amplitude' },
    band: true,
    series: [
      { label: 'upper end', colour: 'blue', values: history.map(({ interval }) => interval[1]) },
      { label: 'lower end', colour: 'blue', values: history.map(({ interval }) => interval[0]) },
    ],
  });
  widthPlot.draw({
    x,
    y: { label: `± ${result.target}${relative ? ', relative' : ''}`, logarithmic: true },
    series: [
      {
        label: 'half-width',
        colour: 'blue',
        values: history.map(({ interval: [low, high] }) => (high ** power - low ** power) / 2 / unit),
      },
      { label: 'ε', colour: 'green', dashed: true, values: history.map(() => result.epsilon) },
    ],
  });
}

function render(view: ResultView): void {
  const { result } = view;
  const { quantities, facts } = summarize(result);
  const cards = quantities.map(({ label, estimate, interval }) =>
    element(
      'div',
      { class: `quantity ${label.toLowerCase()}` },
      element('div', {}, label),
      element('div', { class: 'estimate' }, estimate),
      element('div', { class: 'interval' }, interval),
    ),
  );
  showPage(
    element('h1', {}, result.problem?.file.split(/[\\/]/).at(-1) ?? 'Amplitude'),
    ...result.warnings.map((warning) => element('p', { class: 'warning', role: 'alert' }, warning)),
    element('div', { class: 'quantities' }, ...cards),
    factList(facts),
    button('Copy as JSON', () => send({ type: 'copy' })),
    element('h2', {}, 'The shrinking interval'),
    intervalPlot.element,
    widthPlot.element,
  );
  drawHistory(view);
}

window.addEventListener('message', ({ data }: MessageEvent<ResultView>) => render(data));
send({ type: 'ready' });
