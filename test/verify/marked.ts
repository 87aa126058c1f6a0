import { check } from "../../src/index.ts";
import { handBuilt } from "../navigation/hand-built.ts";

/**
 * Checks a hand-built level with markers and rooms. Each marker has its `cell`. `rooms` are maps like `storeys`, with
 * a letter for each cell of a room. `meshes` replaces the mesh of some signs.
 */
export async function checkMarked(
  storeys,
  { markers = [], rooms = [], meshes = {}, agent, ...settings },
  options,
) {
  const { kit, scene } = handBuilt(...storeys);
  const placements = scene.placements.map((placement) => {
    const [x, y, z] = placement.cell;
    const room = rooms[y]?.[z]?.[x]?.match(/[a-z]/)?.[0];
    const own = markers
      .filter(({ cell }) => `${cell}` === `${placement.cell}`)
      .map(({ cell: _, ...marker }) => marker);
    return { ...placement, ...(room && { room }), ...(own.length > 0 && { markers: own }) };
  });
  const modules = kit.modules.map((module) => ({ ...module, mesh: meshes[module.name] ?? module.mesh }));
  return check(
    { ...kit, modules, agent: { ...kit.agent, ...agent } },
    { ...scene, placements, ...settings },
    options,
  );
}

/** A marker on the lowest storey. */
export function marker(tag, x, z, more = {}) {
  return { tag, cell: [x, 0, z], ...more };
}

/** The verdict on one requirement, in a level of one storey. */
export async function verdictOf(requirement, rows, markers = [], settings = {}) {
  const { report } = await checkMarked([rows], { requirements: [requirement], markers, ...settings });
  return report.requirements[0];
}
