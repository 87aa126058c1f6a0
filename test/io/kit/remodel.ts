import { buildKit } from "../../../src/io/kit/build.ts";
import { moveMesh } from "../../../src/kit/geometry/move-mesh.ts";
import { Random } from "../../../src/solver/random.ts";

/** Builds a source's kit again after `change` has had each model's mesh. */
export const remodelled = (source, change) =>
  buildKit({
    ...source,
    models: source.models.map((model, index) => ({ ...model, mesh: change(model.mesh, index) })),
  });

export const moved = (move) => (mesh) => moveMesh(mesh, move);

/** Moves every vertex by up to `reach` along each axis, each on its own, so that shared corners come apart. */
export function jittered(reach, seed) {
  const random = new Random(seed);
  return (mesh) =>
    mesh.map((part) => ({
      ...part,
      positions: part.positions.map((at) => at + (2 * random.next() - 1) * reach),
    }));
}

/** Splits every triangle in two at a random point of a random edge, which leaves T-junctions too. */
export function retriangulated(seed) {
  const random = new Random(seed);
  return (mesh) =>
    mesh.map((part) => {
      const splits = Array.from({ length: part.indices.length / 3 }, (_, triangle) => {
        const first = random.below(3);
        const corners = [0, 1, 2].map((corner) => part.indices[triangle * 3 + ((first + corner) % 3)]);
        return { corners, share: 0.1 + 0.8 * random.next() };
      });
      const extended = (values, width) =>
        values &&
        Float32Array.from([
          ...values,
          ...splits.flatMap(({ corners: [a, b], share }) =>
            Array.from(
              { length: width },
              (_, at) => values[a * width + at] * (1 - share) + values[b * width + at] * share,
            ),
          ),
        ]);
      const added = part.positions.length / 3;
      return {
        ...part,
        positions: extended(part.positions, 3),
        normals: undefined,
        uvs: extended(part.uvs, 2),
        colours: extended(part.colours, 3),
        indices: Uint32Array.from(
          splits.flatMap(({ corners: [a, b, c] }, at) => [a, added + at, c, added + at, b, c]),
        ),
      };
    });
}
