import type { HeatMap, Spread } from "../../level/batch/summary.ts";
import type { Vec3 } from "../../topology/space.ts";
import { MARKS } from "../plan/annotate.ts";
import { duration, figure } from "./figures.ts";
import { type Markup, markup } from "./markup.ts";

const BINS = 28;
/** On a longer side, lines between the cells would be all there is to see. */
const MOST_RULED_CELLS = 48;

export function colourOf(tag: HeatMap["tag"]): string {
  return `#${MARKS[tag].colour.toString(16).padStart(6, "0")}`;
}

/** Times have a long tail, so the axis is logarithmic. */
export function timeChart(
  title: string,
  times: readonly number[],
  { min, median, p95, max }: Spread,
): Markup {
  const [low, high] = [min, max].map((ms) => Math.log(ms + 0.01));
  const bins = new Array<number>(BINS).fill(0);
  for (const ms of times)
    bins[Math.min(BINS - 1, Math.floor((BINS * (Math.log(ms + 0.01) - low)) / (high - low || 1)))]++;
  const tallest = Math.max(...bins);
  const bars = bins.map((count, bin) => {
    const height = count && Math.max(1.5, (60 * count) / tallest);
    const from = Math.exp(low + ((high - low) * bin) / BINS) - 0.01;
    return (
      count > 0 &&
      markup`<rect x="${10 * bin + 1}" y="${figure(60 - height)}" width="8" height="${figure(height)}" rx="1"><title>${count} from ${duration(from)}</title></rect>`
    );
  });
  return markup`<figure class="panel times">
<figcaption><b>${title}</b><span>median ${duration(median)}, 95% within ${duration(p95)}</span></figcaption>
<svg viewBox="0 0 ${10 * BINS} 60" role="img" aria-label="Histogram: ${title}">${bars}</svg>
<div class="axis"><span>${duration(min)}</span><span>${duration(max)}</span></div></figure>`;
}

export function heatChart({ tag, cells }: HeatMap, [width, , depth]: Vec3): Markup {
  const most = cells[0].count;
  const squares = cells.map(
    ({ x, z, count }) =>
      markup`<rect x="${x}" y="${z}" width="1" height="1" opacity="${figure(0.2 + (0.8 * count) / most)}"><title>x ${x}, z ${z}: ${count}</title></rect>`,
  );
  const lines = (count: number, line: (at: number) => string): string[] =>
    Math.max(width, depth) > MOST_RULED_CELLS
      ? []
      : Array.from({ length: count - 1 }, (_, at) => line(at + 1));
  const ruling = [lines(width, (x) => `M${x} 0V${depth}`), lines(depth, (z) => `M0 ${z}H${width}`)];
  return markup`<figure class="panel heat">
<figcaption><b>${tag}</b><span>${figure(cells.length)} ${cells.length === 1 ? "cell" : "cells"}, up to ${figure(most)}×</span></figcaption>
<svg viewBox="0 0 ${width} ${depth}" fill="${colourOf(tag)}" role="img" aria-label="Heat map: ${tag}"><rect class="ground" width="${width}" height="${depth}"/>${squares}<path d="${ruling}"/></svg></figure>`;
}
