import { boundsOfLevel, isBox, type LevelCells, outlineOfCell } from "../../level/cells.ts";
import type { Vec3 } from "../../topology/space.ts";
import { counted } from "../../util/wording.ts";
import type { HeatMap, Spread } from "../batch/summary.ts";
import { type Markup, markup } from "../markup.ts";
import { MARKS } from "../top-down/draw-markers.ts";
import { formatDuration, formatNumber } from "./format.ts";

const BINS = 28;
/** A histogram's sizes, in the units of its SVG. A bar is drawn with a gap on either side. */
const CHART_HEIGHT = 60;
const BIN_WIDTH = 10;
const BAR_GAP = 1;
const MIN_BAR_HEIGHT = 1.5;
/** Added to each time, so that 0 ms has a logarithm. */
const LOG_OFFSET_MS = 0.01;
/** A heat map's cell has this opacity, plus the range in proportion to its count. */
const MIN_HEAT_OPACITY = 0.2;
const HEAT_OPACITY_RANGE = 0.8;
/** With more cells, their outlines would hide everything else, so the ground is drawn as one rectangle. */
const MAX_OUTLINED_CELLS = 4096;

/** The CSS colour of a landmark's mark. */
export function colourOf(tag: HeatMap["tag"]): string {
  return `#${MARKS[tag].colour.toString(16).padStart(6, "0")}`;
}

/** A histogram of times. They have a long tail, so the axis is logarithmic. */
export function timeChart(
  title: string,
  times: readonly number[],
  { min, median, p95, max }: Spread,
): Markup {
  const [low, high] = [min, max].map((ms) => Math.log(ms + LOG_OFFSET_MS));
  const bins = new Array<number>(BINS).fill(0);
  for (const ms of times)
    bins[Math.min(BINS - 1, Math.floor((BINS * (Math.log(ms + LOG_OFFSET_MS) - low)) / (high - low || 1)))]++;
  const tallest = Math.max(...bins);
  const bars = bins.map((count, bin) => {
    const height = count && Math.max(MIN_BAR_HEIGHT, (CHART_HEIGHT * count) / tallest);
    const from = Math.exp(low + ((high - low) * bin) / BINS) - LOG_OFFSET_MS;
    return (
      count > 0 &&
      markup`<rect x="${BIN_WIDTH * bin + BAR_GAP}" y="${formatNumber(CHART_HEIGHT - height)}" width="${BIN_WIDTH - 2 * BAR_GAP}" height="${formatNumber(height)}" rx="1"><title>${count} from ${formatDuration(from)}</title></rect>`
    );
  });
  return markup`<figure class="panel times">
<figcaption><b>${title}</b><span>median ${formatDuration(median)}, 95% within ${formatDuration(p95)}</span></figcaption>
<svg viewBox="0 0 ${BIN_WIDTH * BINS} ${CHART_HEIGHT}" role="img" aria-label="Histogram: ${title}">${bars}</svg>
<div class="axis"><span>${formatDuration(min)}</span><span>${formatDuration(max)}</span></div></figure>`;
}

/** Without `space`, the cells are those of a plain grid. */
export function heatChart({ tag, cells }: HeatMap, size: Vec3, space?: LevelCells): Markup {
  const { box, outlineOf } = space && !isBox(space) ? shapedCells(space) : squareCells(size);
  const [width, , depth] = size;
  const ground =
    width * depth > MAX_OUTLINED_CELLS
      ? `M${box[0]} ${box[1]}h${box[2]}v${box[3]}h${-box[2]}z`
      : Array.from({ length: width * depth }, (_, at) => outlineOf(at % width, Math.floor(at / width)));
  const most = cells[0].count;
  const marks = cells.map(
    ({ x, z, count }) =>
      markup`<path d="${outlineOf(x, z)}" fill-opacity="${formatNumber(MIN_HEAT_OPACITY + (HEAT_OPACITY_RANGE * count) / most)}"><title>x ${x}, z ${z}: ${count}</title></path>`,
  );
  return markup`<figure class="panel heat">
<figcaption><b>${tag}</b><span>${counted(cells.length, "cell")}, up to ${formatNumber(most)}×</span></figcaption>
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

function shapedCells(space: LevelCells): Tiling {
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
