import type { FailAt, JsonPath } from "../../errors/json-path.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import { FACES, type Face, formatCell, type Vec3 } from "../../topology/space.ts";
import { groupBy } from "../../util/grouping.ts";
import { cellShapeOf } from "../cell-shape.ts";
import { offsetsIn } from "../fitting/span.ts";
import type { CellFace } from "../sockets/cut.ts";
import type { FaceReference } from "../sockets/reference.ts";
import type { FittedKit, ModuleDraft } from "./drafts.ts";

/** An outer face of a module while the kit is built. */
export interface DraftFace extends CellFace {
  readonly draft: ModuleDraft;
  /** Where the document labels it, if it does. */
  readonly labelledAt?: JsonPath;
  /** Its label or, once that is known, its derived socket. */
  socket: string;
}

export function outerFaces({ drafts, cellSize, cell }: FittedKit, fail: FailAt): DraftFace[] {
  const faceNames = cellShapeOf({ cell }).faces as readonly Face[];
  return drafts.flatMap((draft) => {
    const { entry, at, cells } = draft;
    const isOuter = (offset: Vec3, face: number): boolean =>
      cell !== "square" || offset[face >> 1] === (face & 1 ? 0 : cells[face >> 1] - 1);
    entry.cellSockets?.forEach(({ cell, sockets }, index) => {
      const isCovered = cell.every((along, axis) => along < cells[axis]);
      const wrong = FACES.find((name, face) => sockets[name] && !(isCovered && isOuter(cell, face)));
      const reason = `module ${JSON.stringify(entry.name)} covers ${cells.join("×")} cells, so cell ${formatCell(cell)} has no outer ${wrong} face.`;
      if (wrong) fail([...at, "cellSockets", index], reason);
    });
    return offsetsIn(cells).flatMap((offset) =>
      faceNames.flatMap((name, face) => {
        if (!isOuter(offset, face)) return [];
        const own =
          entry.cellSockets?.findIndex(({ cell, sockets }) => isSameCell(cell, offset) && sockets[name]) ??
          -1;
        const label = (entry.cellSockets?.[own] ?? entry).sockets?.[name];
        const labelledAt = label
          ? [...at, ...(own < 0 ? [] : ["cellSockets", own]), "sockets", name]
          : undefined;
        return [
          { draft, mesh: draft.matched, cellSize, cells, offset, face, labelledAt, socket: label ?? "" },
        ];
      }),
    );
  });
}

/** Finds the face that the document refers to at `at`, or throws an `InputError` located there. */
export type FaceFinder = (reference: FaceReference, at: JsonPath) => DraftFace;

export function faceFinder(faces: readonly DraftFace[], fail: FailAt): FaceFinder {
  const byModule = groupBy(faces, ({ draft }) => draft.entry.name);
  return ({ module, face, cell }, at) => {
    const name = JSON.stringify(module);
    const own =
      byModule.get(module) ??
      fail([...at, "module"], `module ${name} is not in the kit.${didYouMean(module, byModule.keys())}`);
    return (
      own.find((each) => FACES[each.face] === face && (!cell || isSameCell(cell, each.offset))) ??
      fail([...at, "cell"], `module ${name} has no outer ${face} face in that cell.`)
    );
  };
}

function isSameCell(a: Vec3, b: Vec3): boolean {
  return a.every((along, axis) => along === b[axis]);
}
