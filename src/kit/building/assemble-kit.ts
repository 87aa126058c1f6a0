import { overLimit } from "../../errors/limits.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import type { Vec3 } from "../../topology/space.ts";
import { groupBy } from "../../util/grouping.ts";
import { agentFor } from "../agent.ts";
import type { Analysis } from "../analysis.ts";
import { type CellShape, cellShapeOf } from "../cell-shape.ts";
import type { KitDocument, ModuleEntry } from "../document.ts";
import { offsetsIn } from "../fitting/span.ts";
import type { Pixels, TextureReader } from "../geometry/surface-colour.ts";
import { findSymmetries } from "../geometry/symmetries.ts";
import { type AnalysedKit, type Exclusion, INSIDE, type Kit, type Module, type ModuleCell } from "../kit.ts";
import type { Texture } from "../mesh.ts";
import { nameKit } from "../name-kit.ts";
import type { Orientation } from "../orientation.ts";
import { readPrismFaces } from "../prisms/read-prism-faces.ts";
import { cellWidth } from "../sockets/cut.ts";
import { readFaces } from "../sockets/read-faces.ts";
import type { KitSource } from "../source.ts";
import { withRaisedTiles } from "../tiles/raised-tiles.ts";
import { guessTileWeights } from "../tiles/tile-weights.ts";
import { type FittedKit, fitModules, type ModuleDraft, statedLayout } from "./drafts.ts";
import { withEdgeLabels } from "./edge-labels.ts";
import { type DraftFace, outerFaces } from "./faces.ts";
import { joinSockets } from "./join-sockets.ts";
import { amendLearned } from "./learned.ts";

/** How far a mesh may be from its turned self and still count as symmetric, in cell widths. */
const SYMMETRY_TOLERANCE = 0.003;
/** Added air weighs as much as this share of the other modules. With too little, a level is one solid heap. */
const AIR_SHARE = 0.25;

/** A texture's pixels, or the reason why it cannot be decoded. */
export type TextureDecoder = (texture: Texture) => Pixels | string;

/** Makes the kit that a document and its meshes describe. The decoder is passed in, as image formats are in `io/`. */
export function assembleKit(given: KitSource, decodeTexture: TextureDecoder): Kit {
  if (given.learned) return amendLearned(given.learned, given);
  const source = withEdgeLabels(given);
  const { document, fail } = source;
  const fitting = withAir(fitModules(source), source);
  const { drafts, cell, cellSize, layout, scale, pivot } = fitting;
  const shape = cellShapeOf(fitting);
  if (drafts.length === 0) fail(["modules"], "The kit has no modules.");
  const orientations = drafts.map(({ entry }) => allowedOrientations(entry, document, shape, cellSize));
  const variantCount = drafts.reduce(
    (sum, { cells: [x, y, z] }, at) => sum + x * y * z * orientations[at].length,
    0,
  );
  const tooLarge = overLimit("variants", variantCount);
  if (tooLarge) fail(["modules"], tooLarge);

  const { pixelsOf, unreadable } = createTextureReader(decodeTexture);
  const faces = outerFaces(fitting, fail);
  const unlabelled = faces.filter(({ labelledAt }) => !labelledAt);
  const read = cell === "square" ? readFaces : readPrismFaces.bind(null, shape);
  const reading = read(unlabelled, layout, document.matching ?? {}, pixelsOf);
  for (const [index, face] of unlabelled.entries()) face.socket = reading.names[index];
  const { sockets, borders, oneWay, resolve } = joinSockets(source, faces, reading.sockets);

  const facesOf = groupBy(faces, ({ draft }) => draft);
  const modules = drafts.map((draft, index): Module => {
    const { entry, mesh, collision, nodes, extras } = draft;
    const [anchor, ...otherCells] = buildCells(draft, shape, facesOf.get(draft) ?? []);
    return {
      name: entry.name,
      tags: entry.tags ?? [],
      ...(entry.category && { category: entry.category }),
      ...(entry.pass && { pass: entry.pass }),
      weight: entry.weight ?? 1,
      sockets: anchor.sockets,
      ...(otherCells.length > 0 && { otherCells }),
      orientations: orientations[index],
      symmetries: findSymmetries(draft, SYMMETRY_TOLERANCE * cellWidth(cellSize), pixelsOf, shape),
      mesh,
      ...(collision && { collision }),
      ...(nodes && { nodes }),
      ...(extras && { extras }),
      ...(entry.data && { data: entry.data }),
    };
  });

  const outlines = new Map([...reading.outlines].map(([name, outline]) => [resolve(name), outline]));
  const kit = {
    name: nameKit(source),
    ...(cell !== "square" && { cell }),
    cellSize,
    agent: { ...agentFor(cellSize), ...document.agent },
    modules,
    sockets,
    exclusions: readExclusions(source, modules),
    borders,
    ...(document.size && { defaultSize: document.size }),
    analysis: {
      scale,
      pivot,
      layout,
      matching: reading.matching,
      guessed: guessedSettings(source),
      outlines,
      oneWay,
    },
    files: source.files,
    warnings: [...source.warnings, ...fitting.warnings, ...unreadable, ...oneWayWarning(oneWay, document)],
  };
  return cell === "square" && reading.matching.method === "ground" && reading.outlines.size > 0
    ? finishTileKit(kit, document)
    : kit;
}

/** Reads textures, and gathers a warning for each that cannot be decoded. */
export function createTextureReader(decodeTexture: TextureDecoder): {
  pixelsOf: TextureReader;
  unreadable: Set<string>;
} {
  const unreadable = new Set<string>();
  const pixelsOf: TextureReader = (texture) => {
    const pixels = decodeTexture(texture);
    if (typeof pixels !== "string") return pixels;
    unreadable.add(`${pixels} Sockets are blind to its colours.`);
    return undefined;
  };
  return { pixelsOf, unreadable };
}

/** Adds raised tiles for slopes to lead to, and guesses weights unless the document picks its modules one by one. */
function finishTileKit(plain: AnalysedKit, { raise, meshes, unlisted, modules: entries }: KitDocument): Kit {
  const kit = raise === false ? plain : withRaisedTiles(plain);
  if (meshes === undefined || unlisted === "skip") return kit;
  const weights = guessTileWeights(kit);
  const stated = new Map(entries?.map(({ name, weight }) => [name, weight]));
  const weightOf = (module: Module): number =>
    stated.get(module.raisedFrom ?? module.name) ?? weights.get(module) ?? 1;
  return { ...kit, modules: kit.modules.map((module) => ({ ...module, weight: weightOf(module) })) };
}

/** Adds an empty module to a folder of blocks that stack: they need air between them, and air has no mesh file. */
function withAir(fitting: FittedKit, source: KitSource): FittedKit {
  const { drafts, layout } = fitting;
  const isBare = source.document.meshes !== undefined && statedLayout(source) === undefined;
  const hasAir = drafts.some(({ mesh, entry }) => mesh.length === 0 || entry.name === "air");
  const listsAir = source.document.modules?.some(({ name }) => name === "air");
  if (!isBare || layout === "flat" || hasAir || listsAir) return fitting;
  const entry = createAirEntry(drafts.length);
  const air: ModuleDraft = { entry, at: [], mesh: [], matched: [], cells: [1, 1, 1] };
  return { ...fitting, drafts: [...drafts, air] };
}

/** The empty module that is added to a kit of this many others. */
export function createAirEntry(others: number): ModuleEntry {
  return { name: "air", empty: true, weight: Math.ceil(others * AIR_SHARE) };
}

function allowedOrientations(
  entry: ModuleEntry,
  document: KitDocument,
  shape: CellShape,
  cellSize: Vec3,
): Orientation[] {
  const mayTurn = entry.turns ?? document.turns ?? true;
  const mayMirror = entry.mirror ?? document.mirror ?? false;
  const step = shape.name !== "square" || cellSize[0] === cellSize[2] ? 1 : 2;
  return shape.orientations.filter(
    ({ turns, mirrored }) => (mayTurn ? turns % step === 0 : turns === 0) && (mayMirror || !mirrored),
  );
}

function buildCells({ cells }: ModuleDraft, shape: CellShape, faces: readonly DraftFace[]): ModuleCell[] {
  const outer = new Map(faces.map(({ offset, face, socket }) => [`${offset} ${face}`, socket]));
  return offsetsIn(cells).map((offset) => {
    const sockets = Object.fromEntries(
      shape.faces.map((name, face) => [name, outer.get(`${offset} ${face}`) ?? INSIDE]),
    );
    return { offset, sockets: sockets as ModuleCell["sockets"] };
  });
}

function readExclusions({ document, fail }: KitSource, modules: readonly Module[]): Exclusion[] {
  const names = new Set(modules.map(({ name }) => name));
  return (document.exclude ?? []).map(([first, second, face], index) => {
    [first, second].forEach((name, at) => {
      if (!names.has(name))
        fail(
          ["exclude", index, at],
          `exclude: module ${JSON.stringify(name)} is not in the kit.${didYouMean(name, names)}`,
        );
    });
    return { modules: [first, second], ...(face && { face }) };
  });
}

function guessedSettings(source: KitSource): Analysis["guessed"] {
  const { cellSize, pivot, scale, agent, matching } = source.document;
  const stated = { cellSize, pivot, scale, layout: statedLayout(source), method: matching?.method, agent };
  return (Object.keys(stated) as (keyof typeof stated)[]).filter((setting) => stated[setting] === undefined);
}

function oneWayWarning(pairs: Analysis["oneWay"], { oneWay }: KitDocument): string[] {
  if (pairs.length === 0 || oneWay !== undefined) return [];
  const list = pairs.map(([from, to]) => `${from} → ${to}`).join(", ");
  return [
    `Sockets listed in one direction only fit all the same: ${list}. Set "oneWay" to "fit" or "drop" to settle it.`,
  ];
}
