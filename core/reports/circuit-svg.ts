import type { Drawing, Shape } from './circuit-drawing.js';
import { escapeMarkup } from './markup.js';

/** For paper. The page has the same classes in the colours of the editor's theme. */
const STYLE = `
text { font: 13px monospace; fill: #1f1f1f; white-space: pre; }
.label, .detail { text-anchor: middle; }
.detail, .frame text { font-size: 11px; }
.name { text-anchor: end; }
.objective { font-weight: bold; }
.wire { stroke: #8a8a8a; }
.line { fill: none; stroke: #1f1f1f; }
.box, .plus, .ring { fill: #fff; stroke: #1f1f1f; }
.dot { fill: #1f1f1f; }
.oracle .box { fill: #f1e6f7; stroke: #652d90; }
.preparation .box { fill: #e0eefa; stroke: #0072b2; }
.frame rect { fill: none; stroke: #8a8a8a; }
.block rect { stroke-dasharray: 4 3; }
.repeat rect { stroke: #007a59; }
.branch rect { stroke: #d55e00; }
`;

function markupOf(node: Shape | string): string {
  if (typeof node === 'string') return escapeMarkup(node);
  const attributes = Object.entries(node.attributes).map(
    ([name, value]) => ` ${name}="${escapeMarkup(String(value))}"`,
  );
  return `<${node.tag}${attributes.join('')}>${node.children.map(markupOf).join('')}</${node.tag}>`;
}

/** A stand-alone SVG. */
export function circuitSvg({ height, names, circuit }: Drawing, title: string): string {
  const width = names.width + circuit.width;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<title>${escapeMarkup(title)}</title>`,
    `<style>${STYLE}</style>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...names.shapes.map(markupOf),
    `<g transform="translate(${names.width} 0)">`,
    ...circuit.shapes.map(markupOf),
    '</g>',
    '</svg>\n',
  ].join('\n');
}
