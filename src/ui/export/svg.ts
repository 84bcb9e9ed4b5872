/** Figures for a paper: self-contained SVG, dark on white. Text goes in through the DOM, so it stays text. */
import { create, select, type Selection } from 'd3';
import type { Size } from '../../core/picture/geometry.ts';
import type { VectorLayer } from '../../core/trace/layers.ts';
import { arrowScaleOf, arrowsPath } from '../layers/arrows.ts';
import type { Scene } from '../layers/renderer.ts';

export interface LegendEntry {
  readonly name: string;
  readonly colour: string;
  readonly isDashed?: boolean;
}

type Figure = Selection<SVGSVGElement, undefined, null, undefined>;

const FONT = 'Helvetica, Arial, sans-serif';
const LINE_HEIGHT = 16;
const PAINT = ['fill', 'stroke', 'stroke-width', 'opacity', 'font-size'];

function figureOf({ width, height }: Size): Figure {
  const figure = create('svg')
    .attr('width', width)
    .attr('height', height)
    .attr('viewBox', `0 0 ${width} ${height}`)
    .attr('font-family', FONT);
  figure.append('rect').attr('width', width).attr('height', height).attr('fill', '#fff');
  return figure;
}

/** Where each entry starts, when they flow in lines of `width`. */
function flow(legend: readonly LegendEntry[], width: number): { x: number; line: number }[] {
  let [x, line] = [0, 0];
  return legend.map(({ name }) => {
    const length = 36 + 6 * name.length;
    if (x > 0 && x + length > width) [x, line] = [0, line + 1];
    return { x: (x += length) - length, line };
  });
}

export function chartSvg(chart: SVGSVGElement, entries: readonly LegendEntry[]): SVGSVGElement {
  const [width, height] = [chart.width.baseVal.value, chart.height.baseVal.value];
  const legend = entries.filter(({ name }) => name !== '');
  const places = flow(legend, width - 20);
  const figure = figureOf({ width, height: height + LINE_HEIGHT * ((places.at(-1)?.line ?? -1) + 1.5) });
  const svg = figure.node() as SVGSVGElement;
  svg.append(...[...chart.children].map((child) => child.cloneNode(true)));
  figure.selectAll('.stale').remove();
  legend.forEach(({ name, colour, isDashed }, index) => {
    const entry = figure
      .append('g')
      .attr('class', 'axis')
      .attr(
        'transform',
        `translate(${12 + places[index].x} ${height + LINE_HEIGHT * (places[index].line + 0.75)})`,
      );
    entry
      .append('path')
      .attr('d', 'M0 0h18')
      .attr('stroke', colour)
      .attr('stroke-width', 3)
      .attr('stroke-dasharray', isDashed ? '5 3' : null);
    entry.append('text').attr('x', 23).attr('dy', '0.32em').text(name);
  });

  // For a moment the figure stands in the page under the light theme, so that its styles can be read off.
  const paper = select(document.body).append('div').attr('class', 'paper unseen');
  paper.node()?.append(svg);
  const elements = [...svg.querySelectorAll('*')];
  const paints = elements.map((element) =>
    PAINT.map((property) => getComputedStyle(element).getPropertyValue(property)),
  );
  elements.forEach((element, index) => {
    PAINT.forEach((property, which) => element.setAttribute(property, paints[index][which]));
    for (const name of ['class', 'role', 'tabindex']) element.removeAttribute(name);
  });
  paper.remove();
  return svg;
}

/** Arrows as true vector graphics, over a faint `backdrop` if there is one, with a caption that states their scale. */
export function fieldSvg(layer: VectorLayer, scene: Scene, backdrop: string | undefined): SVGSVGElement {
  const { width, height } = scene.viewport;
  const { gain, stride } = arrowScaleOf(layer, scene);
  const figure = figureOf({ width, height: height + 2.5 * LINE_HEIGHT });
  const field = figure.append('svg').attr('width', width).attr('height', height);
  if (backdrop)
    field
      .append('image')
      .attr('href', backdrop)
      .attr('width', width)
      .attr('height', height)
      .attr('opacity', 0.45);
  field
    .append('path')
    .attr('d', arrowsPath(layer, scene))
    .attr('fill', 'none')
    .attr('stroke', '#000')
    .attr('stroke-width', 1.2)
    .attr('stroke-linecap', 'round');
  field
    .append('rect')
    .attr('width', width)
    .attr('height', height)
    .attr('fill', 'none')
    .attr('stroke', '#000');
  const captions = [
    [layer.title, layer.figure].filter(Boolean).join(', '),
    `Arrows: ${layer.meaning ?? 'to the match'}, at ${gain} times their length${stride > 1 ? `, one in ${stride} each way` : ''}; x right, y down.`,
  ];
  captions.forEach((caption, line) =>
    figure
      .append('text')
      .attr('x', 2)
      .attr('y', height + LINE_HEIGHT * (line + 1))
      .attr('font-size', 12)
      .text(caption),
  );
  return figure.node() as SVGSVGElement;
}
