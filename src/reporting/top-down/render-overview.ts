import type { RgbaImage } from "../../io/images/image.ts";
import { centreOfCell } from "../../level/cells.ts";
import { listMarkers, listRooms, type Room } from "../../level/markers.ts";
import type { Level } from "../../level/placements.ts";
import { writeLabel } from "./lettering.ts";
import {
  checkPixels,
  DEFAULT_PIXELS,
  drawRelief,
  findShownFloor,
  MIN_PIXELS,
  renderTopDown,
  type TopDownOptions,
} from "./render-top-down.ts";
import { fitViewport } from "./viewport.ts";

/** The relief that tells which rooms are covered has this many pixels for each cell. */
const PROBE_PIXELS_PER_CELL = 2;
/** The gap between two panels, which holds the caption, as a share of the picture's longer side. */
const GAP = 0.03;
const CAPTION_HEIGHT = 0.45;
/** A room has a roof if more than this share of its cells is covered, and more than this many. */
const ROOF_SHARE = 0.8;
const MAX_CELLS_UNDER_PROPS = 3;

/**
 * Like `renderTopDown`, but no room stays hidden: if one lies under a roof or a floor, each storey that has rooms or
 * markers is cut at head height, and they are shown side by side.
 */
export function renderOverview(level: Level, options: TopDownOptions = {}): RgbaImage {
  const { pixels = DEFAULT_PIXELS } = options;
  checkPixels(pixels);
  const rooms = options.storey === undefined ? listRooms(level) : [];
  if (rooms.length === 0 || isShownWhole(level, options) || !isAnyCovered(level, rooms))
    return renderTopDown(level, options);

  const cells = [...rooms.flatMap((room) => room.cells), ...listMarkers(level, []).map(({ cell }) => cell)];
  const storeys = [...new Set(cells.map(([, y]) => y))].sort((a, b) => a - b);
  if (storeys.length === 1) return renderTopDown(level, { ...options, storey: storeys[0] });
  const gap = Math.round(GAP * pixels);
  const { columns, panelPixels } = arrangePanels(level, storeys.length, pixels, gap);
  if (panelPixels < MIN_PIXELS) return renderTopDown(level, options);
  const panels = storeys.map((storey) => renderTopDown(level, { ...options, pixels: panelPixels, storey }));
  const captions = storeys.map((storey) => `Storey ${storey}`);
  return joinPanels(panels, captions, columns, gap);
}

/**
 * Colours show the floor under roofs too. That is the better picture of a bomb map, whose storeys are districts, and
 * of a level whose storeys are too low to stand in.
 */
function isShownWhole(level: Level, options: TopDownOptions): boolean {
  const { cellSize, agent } = level.kit;
  const isOnePlan = options.report?.measures !== undefined || cellSize[1] < agent.height;
  return isOnePlan && findShownFloor(level, options).scale !== undefined;
}

/** Whether a room lies over another, or has a roof. A few cells do not make one, since trees or stalls may cover them. */
function isAnyCovered(level: Level, rooms: readonly Room[]): boolean {
  const floor = rooms.flatMap(({ cells }) => cells);
  if (new Set(floor.map(([x, , z]) => `${x} ${z}`)).size < floor.length) return true;
  const relief = drawRelief(level, PROBE_PIXELS_PER_CELL * Math.max(level.size[0], level.size[2]));
  return rooms.some(({ cells }) => {
    const covered = cells.filter((cell) =>
      relief.isCovered(centreOfCell(level, cell), level.kit.agent.height),
    );
    return covered.length > Math.max(MAX_CELLS_UNDER_PROPS, cells.length * ROOF_SHARE);
  });
}

/** The number of columns that gives the largest panels, and the longer side of each. */
function arrangePanels(
  level: Level,
  count: number,
  pixels: number,
  gap: number,
): { columns: number; panelPixels: number } {
  const { width, height } = fitViewport(level, pixels);
  const choices = Array.from({ length: count }, (_, index) => {
    const columns = count - index;
    const across = (pixels - (columns - 1) * gap) / columns / width;
    const down = (pixels / Math.ceil(count / columns) - gap) / height;
    // Less one, since a panel's shorter side may be rounded up.
    return { columns, panelPixels: Math.floor(Math.min(across, down) * Math.max(width, height)) - 1 };
  });
  return choices.reduce((best, choice) => (choice.panelPixels > best.panelPixels ? choice : best));
}

function joinPanels(
  panels: readonly RgbaImage[],
  captions: readonly string[],
  columns: number,
  gap: number,
): RgbaImage {
  const [stepX, stepY] = [panels[0].width + gap, panels[0].height + gap];
  const [width, height] = [columns * stepX - gap, Math.ceil(panels.length / columns) * stepY];
  const sheet = { width, height, data: new Uint8Array(4 * width * height) };
  for (const [index, panel] of panels.entries()) {
    const [left, top] = [(index % columns) * stepX, Math.floor(index / columns) * stepY];
    for (let y = 0; y < panel.height; y++) {
      const row = panel.data.subarray(4 * y * panel.width, 4 * (y + 1) * panel.width);
      sheet.data.set(row, 4 * ((top + gap + y) * width + left));
    }
    writeLabel(
      sheet,
      captions[index],
      [left + panel.width / 2, top + gap / 2],
      CAPTION_HEIGHT * gap,
      panel.width,
    );
  }
  return sheet;
}
