import { centreOfCell, poseOf } from "../../../src/index.ts";
import { cellShapeOf } from "../../../src/kit/cell-shape.ts";

const moduleOf = ({ kit }, { module }) => kit.modules.find(({ name }) => name === module);

/** The number of tiles in each separate stretch of road or river, the longest first. */
export function countRuns(level, kind) {
  const { kit } = level;
  const shape = cellShapeOf(kit);
  const { socket } = kit.analysis.terrain.routes.find((route) => route.kind === kind);
  const tiles = level.placements.flatMap((placement) => {
    const [x, , z] = centreOfCell(level, placement.cell);
    const exits = shape.sides.flatMap((face, turns) => {
      if (moduleOf(level, placement).sockets[shape.faces[face]] !== socket) return [];
      const own = shape.orientPoint([kit.cellSize[0] / 2, 0, 0], { turns, mirrored: false });
      const [alongX, , alongZ] = shape.orientPoint(own, placement);
      return [x + alongX, z + alongZ].map((at) => Math.round((at / kit.cellSize[0]) * 100)).join();
    });
    return exits.length > 0 ? [exits] : [];
  });
  const left = new Set(tiles);
  const runs = [];
  for (const first of left) {
    const run = new Set([first]);
    for (const exits of run) {
      left.delete(exits);
      for (const other of left) if (other.some((exit) => exits.includes(exit))) run.add(other);
    }
    runs.push(run.size);
  }
  return runs.sort((a, b) => b - a);
}

/** The pairs of props that are nearer to each other than their narrower widths allow. */
export function listOverlaps(level) {
  const props = level.placements.flatMap((placement) => {
    const { prop, name } = moduleOf(level, placement);
    return prop
      ? { name, at: poseOf(level, placement).position, radius: Math.min(prop.size[0], prop.size[2]) / 2 }
      : [];
  });
  return props.flatMap((a, index) =>
    props
      .slice(0, index)
      .filter((b) => Math.hypot(a.at[0] - b.at[0], a.at[2] - b.at[2]) < a.radius + b.radius - 0.002)
      .map((b) => [a.name, b.name]),
  );
}
