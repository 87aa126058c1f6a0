import { Random } from "../../solver/random.ts";
import { Grid } from "../../topology/grid.ts";
import { FACES, type Face, SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { CompiledKit } from "../compile.ts";
import { INSIDE } from "../kit.ts";
import { ORIENTATIONS, orientFace } from "../orientation.ts";
import { orientSocket } from "../variants.ts";

/** Neighbours between which no module fits. */
export interface MissingPiece {
  /** The socket that the neighbour beyond each face shows. A new module would have to fit them all. */
  readonly neighbours: Partial<Record<Face, string>>;
  /** Its share of all the dead ends that were met. */
  readonly share: number;
}

const TRIALS = 60;
const TRIAL_GRID_WIDTH = 6;
const MAX_GAPS = 5;

/** A face of a cell, and the variant beyond it. */
type Neighbour = readonly [face: number, variant: number];

/** Fills small trial grids cell by cell, with no propagation, and gives the commonest dead ends. */
export function findGaps(compiled: CompiledKit, unplaceable: ReadonlyMap<number, unknown>): MissingPiece[] {
  const { kit, variants, rules } = compiled;
  const usable = new Int32Array(rules.words);
  for (const variant of variants.keys()) if (!unplaceable.has(variant)) usable[variant >> 5] |= 1 << variant;
  const fittingAll = (neighbours: readonly Neighbour[]): number[] => {
    const fitting = [];
    for (let word = 0; word < rules.words; word++) {
      let bits = usable[word];
      for (const [face, other] of neighbours)
        bits &= rules.allowed[reverse(face)][other * rules.words + word];
      for (; bits !== 0; bits &= bits - 1) fitting.push(32 * word + 31 - Math.clz32(bits & -bits));
    }
    return fitting;
  };
  const grid = new Grid([TRIAL_GRID_WIDTH, kit.analysis?.layout === "stacked" ? 2 : 1, TRIAL_GRID_WIDTH]);
  const random = new Random(0);
  const counts = new Map<string, number>();
  for (let trial = 0; trial < TRIALS; trial++) {
    const chosen = new Int32Array(grid.cellCount).fill(-1);
    const reached = [random.below(grid.cellCount)];
    for (let done = 0; done < reached.length; done++) {
      const next = random.between(done, reached.length - 1);
      [reached[done], reached[next]] = [reached[next], reached[done]];
      const around = FACES.map((_, face) => grid.neighbour(reached[done], face));
      let neighbours = around.flatMap((cell, face): Neighbour[] =>
        chosen[cell] >= 0 ? [[face, chosen[cell]]] : [],
      );
      const fitting = fittingAll(neighbours);
      if (fitting.length > 0) {
        let left = random.next() * fitting.reduce((sum, variant) => sum + variants[variant].weight, 0);
        chosen[reached[done]] =
          fitting.find((variant) => {
            left -= variants[variant].weight;
            return left < 0;
          }) ?? fitting[0];
        reached.push(...around.filter((cell) => cell >= 0 && !reached.includes(cell)));
        continue;
      }
      // Keeps only the neighbours that it takes to make this a dead end.
      for (const spare of neighbours) {
        const others = neighbours.filter((neighbour) => neighbour !== spare);
        if (fittingAll(others).length === 0) neighbours = others;
      }
      const key = gapKey(compiled, neighbours);
      if (key) counts.set(key, (counts.get(key) ?? 0) + 1);
    }
  }
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MAX_GAPS)
    .map(([key, count]) => ({ neighbours: JSON.parse(key), share: Number((count / total).toFixed(3)) }));
}

/** One key for all four turns of a gap. None for a lone socket or half a large module: no module is missing there. */
function gapKey({ kit, variants }: CompiledKit, neighbours: readonly Neighbour[]): string | undefined {
  const shown = neighbours.map(([face, variant]) => ({
    face,
    socket: variants[variant].sockets[reverse(face)],
  }));
  if (shown.length < 2 || shown.some(({ socket }) => socket === INSIDE)) return undefined;
  const keys = ORIENTATIONS.filter(({ mirrored }) => !mirrored).map((turn) => {
    const turned = shown
      .map(
        ({ face, socket }) =>
          [orientFace(face, turn), SIDES.includes(face) ? socket : orientSocket(kit, socket, turn)] as const,
      )
      .sort((a, b) => a[0] - b[0]);
    return JSON.stringify(Object.fromEntries(turned.map(([face, socket]) => [FACES[face], socket])));
  });
  return keys.sort()[0];
}
