import type { JsonPath } from "../../errors/json-path.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import type { Vec3 } from "../../topology/space.ts";
import { type CellShapeName, cellShapeOf } from "../cell-shape.ts";
import {
  type KitDocument,
  MAX_MODULE_CELLS,
  type ModuleEntry,
  type Piece,
  type Pieces,
  piecesIn,
} from "../document.ts";
import { type CellFrame, guessFrame } from "../fitting/frame.ts";
import { flatCell, guessLayout, type KitLayout } from "../fitting/layout.ts";
import { fitToCells } from "../fitting/span.ts";
import { joinContents } from "../geometry/join-contents.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import type { Mesh, ModelContent } from "../mesh.ts";
import { guessCellShape, guessPrismFrame } from "../prisms/prism-frame.ts";
import type { KitSource } from "../source.ts";
import { namesIn, withExtrasNode, withoutNamed, withoutParts } from "./pieces.ts";

/** A module whose mesh is fitted to its cells, and that has no sockets yet. */
export interface ModuleDraft extends ModelContent {
  readonly entry: ModuleEntry;
  /** Where the document has its entry. */
  readonly at: JsonPath;
  /** `mesh` without the ignored parts. Sockets are derived from this. */
  readonly matched: Mesh;
  readonly cells: Vec3;
}

/** A kit's grid, and its modules fitted to it. */
export interface FittedKit extends CellFrame {
  readonly cell: CellShapeName;
  readonly layout: KitLayout;
  readonly drafts: readonly ModuleDraft[];
  readonly warnings: readonly string[];
}

const ONE_CELL = { cells: [1, 1, 1], shift: [0, 0, 0] } as const;

type ListedModule = Pick<ModuleDraft, "entry" | "at">;

/** Puts each module's meshes together and fits them to the kit's grid, guessing what the document leaves open. */
export function fitModules(source: KitSource): FittedKit {
  const { document } = source;
  const listed = listModules(source);
  const models = new Map<string, ModelContent>(source.references);
  for (const model of source.models) models.set(model.name, model);
  const visiblePieces = ({ empty, mesh, name }: ModuleEntry): Pieces | undefined =>
    empty ? undefined : (mesh ?? name);
  const withoutIgnored = (mesh: Mesh, entry: ModuleEntry): Mesh =>
    withoutParts(mesh, [...(document.ignore ?? []), ...(entry.ignore ?? [])]);
  const contentOfPiece = ({ mesh, without = [] }: Piece, at: JsonPath): ModelContent => {
    const model =
      models.get(mesh) ??
      source.fail(at, `There is no mesh called ${JSON.stringify(mesh)}.${didYouMean(mesh, models.keys())}`);
    const known = namesIn(model);
    for (const name of without.filter((each) => !known.has(each)))
      source.fail(
        at,
        `${JSON.stringify(mesh)} has no part or material ${JSON.stringify(name)}.${didYouMean(name, known)}`,
      );
    return withoutNamed(model, without);
  };

  const { scale, cellSize, pivot } = document;
  const measured = listed.flatMap(({ entry, at }) =>
    entry.pivot || entry.pass
      ? []
      : piecesIn(visiblePieces(entry)).map((piece) => withoutIgnored(contentOfPiece(piece, at).mesh, entry)),
  );
  const given = { ...(scale && { scale }), ...(cellSize && { cellSize }), ...(pivot && { pivot }) };
  const cell = document.cell ?? guessCellShape(measured);
  const isSquare = cell === "square";
  const frame = isSquare
    ? guessFrame(measured, given)
    : guessPrismFrame(measured, cellShapeOf({ cell }), given);
  const assemble = (pieces: Pieces | undefined, { entry, at }: ListedModule): ModelContent => {
    const [x, y, z] = entry.pivot ?? frame.pivot;
    const placed = piecesIn(pieces).map((piece, _, all) => {
      const content = contentOfPiece(piece, at);
      const own = all.length > 1 ? withExtrasNode(content, piece.mesh) : content;
      const centred = moveContent(own, { scale: frame.scale, by: [-x, -y, -z] });
      return moveContent(centred, { turns: piece.turns, mirrored: piece.mirrored, by: piece.offset });
    });
    return joinContents(placed);
  };

  const warnings: string[] = [];
  const drafts = listed.flatMap((module): ModuleDraft[] => {
    const { entry } = module;
    const whole = assemble(visiblePieces(entry), module);
    if (!isSquare && entry.cells?.some((count) => count > 1))
      source.fail(
        [...module.at, "cells"],
        `module ${JSON.stringify(entry.name)}: ${cell} modules cover one cell each.`,
      );
    const span = isSquare
      ? fitToCells(withoutIgnored(whole.mesh, entry), frame.cellSize, entry.cells ?? [])
      : ONE_CELL;
    if (Math.max(span.cells[0], span.cells[2]) > MAX_MODULE_CELLS) {
      warnings.push(`${JSON.stringify(entry.name)} is left out: it is over ${MAX_MODULE_CELLS} cells long.`);
      return [];
    }
    const move = entry.pivot ? {} : { by: span.shift };
    const content = moveContent(whole, move);
    const standIn = entry.collision && moveContent(assemble(entry.collision, module), move);
    return [
      {
        ...module,
        ...content,
        matched: withoutIgnored(content.mesh, entry),
        ...(standIn && { collision: standIn.collision ?? standIn.mesh }),
        cells: span.cells,
      },
    ];
  });
  warnings.push(...unusedIgnores(source, drafts));

  const matched = drafts.filter(({ entry }) => !entry.pass).map((draft) => draft.matched);
  const layout = statedLayout(source) ?? (isSquare ? guessLayout(matched, frame.cellSize) : "flat");
  const heightOf = ({ entry, cells }: ModuleDraft): number =>
    layout === "flat" ? (entry.cells?.[1] ?? 1) : Math.min(cells[1], MAX_MODULE_CELLS);
  return {
    ...frame,
    cell,
    cellSize: layout === "flat" && !cellSize ? flatCell(matched, frame.cellSize) : frame.cellSize,
    layout,
    drafts: drafts.map((draft) => ({ ...draft, cells: [draft.cells[0], heightOf(draft), draft.cells[2]] })),
    warnings,
  };
}

/** The layout that the document states, or that follows from its method or from how it uses air. */
export function statedLayout({ document }: KitSource): KitLayout | undefined {
  const { layout, matching, modules = [] } = document;
  if (layout) return layout;
  if (matching?.method) return matching.method === "ground" ? "flat" : "stacked";
  const hasAir = modules.some(({ empty, skip, pass }) => empty && !skip && !pass);
  return hasAir && isAirForStacking(document) ? "stacked" : undefined;
}

/**
 * In version 1, air always meant that a kit stacks. It still does for that version's levels, which have the kind
 * "modules", and for kits that pick their modules or show a height. In a whole folder, it may be a gap between tiles.
 */
function isAirForStacking({
  kind,
  cell = "square",
  meshes,
  unlisted,
  modules = [],
  borders,
  size,
}: KitDocument): boolean {
  const labelsTops = modules.some(({ sockets, cellSockets = [] }) =>
    [sockets, ...cellSockets.map((each) => each.sockets)].some((labels) => labels?.["+y"] || labels?.["-y"]),
  );
  const showsHeight = labelsTops || Boolean(borders?.ground || borders?.sky) || (size?.[1] ?? 1) > 1;
  // Other shapes are never guessed to stack, so a kit file that names one has said it with its air.
  const namesShape = kind === undefined && cell !== "square";
  return kind === "modules" || namesShape || meshes === undefined || unlisted === "skip" || showsHeight;
}

/** The document's modules in its order, then the models that it neither lists nor uses for collision. */
function listModules({ document, models, references, fail }: KitSource): ListedModule[] {
  const entries = document.modules ?? [];
  const taken = new Set<string>();
  entries.forEach(({ name, empty, mesh }, index) => {
    const subject = `module ${JSON.stringify(name)}`;
    if (taken.has(name)) fail(["modules", index, "name"], `${subject} is listed twice.`);
    if (empty && mesh)
      fail(["modules", index, "empty"], `${subject} is empty and has a mesh. Keep one of the two.`);
    taken.add(name);
  });
  const standIns = entries.flatMap(({ collision }) => piecesIn(collision).map(({ mesh }) => mesh));
  const standInFiles = standIns.map((reference) => references.get(reference)?.file);
  const unlisted = models.filter(
    ({ name, file, isNode }) =>
      document.unlisted !== "skip" &&
      !taken.has(name) &&
      !standIns.includes(name) &&
      (isNode || !standInFiles.includes(file)),
  );
  return [
    ...entries.map((entry, index) => ({ entry, at: ["modules", index] })).filter(({ entry }) => !entry.skip),
    ...unlisted.map(({ name }) => ({ entry: { name }, at: ["meshes"] })),
  ];
}

function unusedIgnores({ document }: KitSource, drafts: readonly ModuleDraft[]): string[] {
  const check = (ignored: readonly string[] | undefined, among: readonly ModuleDraft[]): string[] => {
    if (!ignored) return [];
    const known = namesIn({ mesh: among.flatMap(({ mesh }) => mesh) });
    return ignored
      .filter((name) => !known.has(name))
      .map(
        (name) => `There is no part or material ${JSON.stringify(name)} to ignore.${didYouMean(name, known)}`,
      );
  };
  return [
    ...check(document.ignore, drafts),
    ...drafts.flatMap((draft) => check(draft.entry.ignore, [draft])),
  ];
}
