import { expect, test } from 'vitest';
import { renderCharts } from '../../../core/reports/svg-chart.js';
import { formatCsv } from '../../../core/support/csv.js';
import { formatEstimate } from '../../../core/support/format.js';

test('a printed interval holds the true one', () => {
  expect(formatEstimate(0.50021, [0.49919, 0.50121])).toEqual(['0.5002', '[0.4991, 0.5013]']);
});

test('text stays text in CSV', () => {
  expect(
    formatCsv(
      ['a', 'b'],
      [
        ['=1+1', -2],
        ['x,"y"', undefined],
      ],
    ),
  ).toBe('a,b\n\'=1+1,-2\n"x,""y""",');
});

test('text stays text in SVG, and a lone point is drawn', () => {
  const svg = renderCharts([
    {
      title: '<script>',
      x: { label: 'x', logarithmic: true },
      y: { label: 'y' },
      series: [{ label: '"&', marks: true, points: [[1, 0]] }],
    },
  ]);
  expect(svg).toContain('&#60;script&#62;');
  expect(svg).toContain('<circle');
  expect(svg).not.toMatch(/<script|NaN/);
});
