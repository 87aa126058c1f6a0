import { boundsOfLevel, isBox, outlineOfCell, type Space } from "../../level/cells.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { HeatMap, Spread } from "../batch/summary.ts";
import { type Markup, markup } from "../markup.ts";
import { MARKS } from "../top-down/annotate.ts";
import { duration, figure } from "./figures.ts";

const BINS = 28;
/** With more, the lines between them would be all there is to see. */
const MOST_OUTLINED_CELLS = 4096;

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

/** Without `space`, the cells are those of a plain grid. */
export function heatChart({ tag, cells }: HeatMap, size: Vec3, space?: Space): Markup {
  const { box, outlineOf } = space && !isBox(space) ? shapedCells(space) : squareCells(size);
  const [width, , depth] = size;
  const ground =
    width * depth > MOST_OUTLINED_CELLS
      ? `M${box[0]} ${box[1]}h${box[2]}v${box[3]}h${-box[2]}z`
      : Array.from({ length: width * depth }, (_, at) => outlineOf(at % width, Math.floor(at / width)));
  const most = cells[0].count;
  const marks = cells.map(
    ({ x, z, count }) =>
      markup`<path d="${outlineOf(x, z)}" fill-opacity="${figure(0.2 + (0.8 * count) / most)}"><title>x ${x}, z ${z}: ${count}</title></path>`,
  );
  return markup`<figure class="panel heat">
<figcaption><b>${tag}</b><span>${figure(cells.length)} ${cells.length === 1 ? "cell" : "cells"}, up to ${figure(most)}×</span></figcaption>
<svg viewBox="${box.join(" ")}" fill="${colourOf(tag)}" role="img" aria-label="Heat map: ${tag}"><path class="ground" d="${ground}"/>${marks}</svg></figure>`;
}

/** Cells from above, in units of about one cell. */
interface Tiling {
  /** Left, top, width and height. */
  readonly box: readonly number[];
  outlineOf(x: number, z: number): string;
}

function squareCells([width, , depth]: Vec3): Tiling {
  return { box: [0, 0, width, depth], outlineOf: (x, z) => `M${x} ${z}h1v1h-1z` };
}

function shapedCells(space: Space): Tiling {
  const inCells = (metres: number): number => Number((metres / space.kit.cellSize[0]).toFixed(2));
  const { min, max } = boundsOfLevel(space);
  return {
    box: [min[0], min[2], max[0] - min[0], max[2] - min[2]].map(inCells),
    outlineOf: (x, z) =>
      `M${outlineOfCell(space, [x, 0, z])
        .map((corner) => `${inCells(corner[0])} ${inCells(corner[2])}`)
        .join("L")}z`,
  };
}
