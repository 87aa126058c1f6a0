import { Box3, Matrix4, Vector3 } from "three";
import { addToGroup } from "../../../util/grouping.ts";
import { isSpreadOut } from "../guess-origins.ts";
import { folderKey, groupFormats, nameOfFile, stemOfFile } from "../mesh-files.ts";
import type { MeshNode, NameSet } from "../mesh-node.ts";
import { moveNodes, type PlacedNode, placeNodes, withDescendants } from "../placed-node.ts";
import { COARSER_LEVELS_LEFT_OUT, findCoarserLevels } from "./detail-levels.ts";
import { findHulls, indexOwners } from "./hulls.ts";
import { markNodes } from "./mark-nodes.ts";
import { matchKey, readName } from "./names.ts";

/** A mesh file, with the name that its model would have. */
export interface ModelFile {
  readonly file: string;
  readonly name: string;
  readonly roots: readonly MeshNode[];
  /** A kit file or a scene names it, so its own name is not read for conventions. */
  readonly isNamed: () => boolean;
}

/**
 * The files that are models, with their nodes marked. Files of collision meshes have become nodes of their owners,
 * and coarser levels of detail are gone.
 */
export function joinFiles<File extends ModelFile>(
  files: readonly File[],
  named: NameSet,
  warn: (file: string, reason: string) => void,
): File[] {
  const levels = files.map(({ file }) => ({ file, name: stemOfFile(file), scope: scopeOf(file) }));
  const coarser = new Set(findCoarserLevels(levels).map(({ file }) => file));
  const plainNames = new Set(
    levels.filter(({ name }) => !readName(name).collision).map(({ name }) => matchKey(name)),
  );
  const models: File[] = [];
  const hullFiles: File[] = [];
  for (const each of files) {
    const { file, isNamed } = each;
    if (coarser.has(file) && !isNamed()) {
      warn(file, COARSER_LEVELS_LEFT_OUT);
      continue;
    }
    const roots = markNodes(each.roots, { named, warn: (reason) => warn(file, reason) });
    const placed = placeNodes(roots);
    const hasOnlyHulls = placed.every(({ widths }) => widths.length === 0) && findHulls(placed).length > 0;
    const { collision } = readName(stemOfFile(file));
    const hasTwin = collision === "also" && plainNames.has(matchKey(stemOfFile(file)));
    if ((hasOnlyHulls || collision) && isNamed()) models.push(hasOnlyHulls ? each : { ...each, roots });
    else if (hasOnlyHulls || hasTwin || collision === "only")
      hullFiles.push({ ...each, roots: markAll(roots, "only") });
    else models.push({ ...each, roots: collision ? markAll(roots, collision) : roots });
  }

  const hulls = new Map<File, MeshNode[]>();
  const ownersOf = indexOwners(models, ({ file }) => [stemOfFile(file)]);
  for (const { file, roots } of hullFiles)
    for (const { node, names } of findHulls(placeNodes(roots))) {
      const owners = ownersOf([stemOfFile(file), ...names]);
      const isNamesake = (other: File): boolean => stemOfFile(other.file) === stemOfFile(owners[0].file);
      const beside = owners.find((other) => isNamesake(other) && folderKey(other.file) === folderKey(file));
      const owner = beside ?? owners.at(0) ?? (models.length === 1 ? models[0] : undefined);
      // If the owner holds many modules, the file's name is needed to choose among them.
      const inFile = { name: stemOfFile(file), matrix: new Matrix4(), parts: [], children: [node] };
      if (owner) addToGroup(hulls, owner, inFile);
      else warn(file, "Left out, since it is a collision mesh and is named after no model.");
    }
  return models.map((model) => ({ ...model, roots: [...model.roots, ...(hulls.get(model) ?? [])] }));
}

/** Of the files of one folder, the best one of the model `name` and then those of its collision meshes, or none. */
export function filesOfModel(name: string, files: readonly string[]): string[] {
  const best = groupFormats(files).map(([file]) => file);
  const own =
    best.find((file) => stemOfFile(file) === name) ?? best.find((file) => nameOfFile(file) === name);
  if (own === undefined) return [];
  const isHull = (file: string): boolean =>
    file !== own && readName(stemOfFile(file)).collision !== undefined;
  const ownersOf = indexOwners(
    best.filter((file) => !isHull(file)),
    (file) => [stemOfFile(file)],
  );
  return [own, ...best.filter((file) => isHull(file) && ownersOf([stemOfFile(file)]).at(0) === own)];
}

/**
 * Files that were each exported from their place in one scene stand side by side. This moves each one's first node
 * back to the origin, unless `keepsPlace`.
 */
export function withoutLayout<File extends ModelFile>(
  files: readonly File[],
  keepsPlace: (file: File) => boolean,
): File[] {
  const placed = files.map(({ roots }) => placeNodes(roots));
  const boxes = placed.map((roots) => roots.reduce((box, { bounds }) => box.union(bounds), new Box3()));
  const shifts = placed.map((roots) => originOf(roots).negate());
  const isQuantised = withDescendants(placed.flat()).some(({ node }) => node.quantised);
  if (
    isQuantised ||
    !isSpreadOut(boxes) ||
    isSpreadOut(boxes.map((box, at) => box.clone().translate(shifts[at])))
  )
    return [...files];
  return files.map((file, at) =>
    keepsPlace(file)
      ? file
      : { ...file, roots: moveNodes(file.roots, new Matrix4().makeTranslation(shifts[at])) },
  );
}

/** Where the first node with something to draw stands, below any wrappers that stand at the file's origin. */
export function originOf(siblings: readonly PlacedNode[]): Vector3 {
  const first = siblings.find(({ widths }) => widths.length > 0);
  const origin = first ? new Vector3().setFromMatrixPosition(first.world) : new Vector3();
  return first?.node.parts.length === 0 && origin.length() === 0 ? originOf(first.children) : origin;
}

/** Levels of detail may be sorted into folders, such as "LOD1". */
function scopeOf(file: string): string {
  return folderKey(file).replace(/(^|\/)lods?(\/?\d+)?(?=\/|$)/g, "");
}

function markAll(nodes: readonly MeshNode[], collision: "only" | "also"): MeshNode[] {
  return nodes.map((node) => ({
    ...node,
    collision: node.collision === "only" ? "only" : collision,
    children: markAll(node.children, collision),
  }));
}
