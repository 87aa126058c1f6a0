import { type ExampleOptions, readExampleKit } from "../../src/formats/examples/index.ts";
import { allowedAtBorder, type CompiledKit, compileKit } from "../../src/kit/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import type { Constraint, Problem } from "../../src/solver/index.ts";
import { FACES, Grid, type Vec3 } from "../../src/topology/index.ts";

export async function compileSample(path: string, options?: ExampleOptions): Promise<CompiledKit> {
  const kit = await readExampleKit(diskFiles, path, await diskFiles.read(path), options);
  if (!kit) throw new Error(`${path} is no tile set, image or example model.`);
  return compileKit(kit);
}

/** A grid under the kit's own borders. */
export function problemOf(compiled: CompiledKit, size: Vec3, wraps = false): Problem {
  const grid = new Grid(size, { wrap: [wraps, false, wraps] });
  const borders: Constraint = {
    start(domains) {
      for (const face of FACES.keys()) {
        const allowed = domains.sets.of(allowedAtBorder(compiled, compiled.kit.borders, face));
        for (let cell = 0; cell < grid.cellCount && allowed !== domains.sets.all; cell++) {
          if (grid.neighbour(cell, face) < 0) domains.restrict(cell, allowed);
        }
      }
      return undefined;
    },
  };
  return { topology: grid, rules: compiled.rules, constraints: [borders] };
}

/** Checks a level against the kit's sockets and borders, not against anything that the solver has seen. */
export function isValidLevel(
  { kit, variants }: CompiledKit,
  size: Vec3,
  level: Int32Array,
  wraps = false,
): boolean {
  const grid = new Grid(size, { wrap: [wraps, false, wraps] });
  const { ground, sky, sides } = kit.borders;
  const beyond = [sides, sides, sky, ground, sides, sides];
  return (
    level.length === grid.cellCount &&
    !level.includes(-1) &&
    level.every((variant, cell) =>
      variants[variant].sockets.every((socket, face) => {
        const neighbour = grid.neighbour(cell, face);
        const facing = neighbour < 0 ? beyond[face] : [variants[level[neighbour]].sockets[face ^ 1]];
        return facing?.some((other) => kit.sockets.get(socket)?.fits.has(other)) ?? true;
      }),
    )
  );
}
