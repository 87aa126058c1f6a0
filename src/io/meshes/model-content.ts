import { Matrix4, Vector3 } from "three";
import { InputError } from "../../errors/input-error.ts";
import { transformPart } from "../../kit/geometry/transform-part.ts";
import type { Extras, MeshPart, ModelContent, ModuleLight, ModuleNode } from "../../kit/mesh.ts";
import { groupBy } from "../../util/grouping.ts";
import { toUnitRange } from "./clean-part.ts";
import { boundsOf, type MeshNode } from "./mesh-node.ts";

/** In radians. glTF wants a spot light's inner cone to be narrower than its outer one. */
const MIN_CONE_GAP = 1e-6;

/** Gathers one module from its nodes. Each root's matrix takes it to the module's own space. */
export function gatherContent(roots: readonly MeshNode[]): ModelContent {
  const own = findOwnNodes(roots);
  const mesh: MeshPart[] = [];
  const collision: MeshPart[] = [];
  const nodes: ModuleNode[] = [];
  const visit = (node: MeshNode, above: Matrix4, parent: number | undefined): void => {
    const matrix = above.clone().multiply(node.matrix);
    const kept = own.includes(node) ? undefined : toModuleNode(node, matrix, parent);
    const owner = kept ? nodes.push(kept) - 1 : parent;
    if (node.light && !kept)
      nodes.push({ name: node.name, matrix: matrix.toArray(), light: cleanLight(node.light) });
    for (const part of node.parts.map((each) => transformPart(each, matrix))) {
      if (node.collision !== "only") mesh.push(owner === undefined ? part : { ...part, node: owner });
      if (node.collision) collision.push(part);
    }
    for (const child of node.children) visit(child, matrix, owner);
  };
  for (const root of roots) visit(root, new Matrix4(), undefined);
  const extras = Object.fromEntries(own.flatMap((node) => Object.entries(node.extras ?? {})));
  return {
    mesh,
    ...(collision.length > 0 && { collision }),
    ...(nodes.length > 0 && { nodes: withStaticBody(nodes, mesh) }),
    ...(hasEntries(extras) && { extras }),
  };
}

/** The nodes that stand for the module itself and are no children of it: its only root, and wrappers around that. */
function findOwnNodes(siblings: readonly MeshNode[]): MeshNode[] {
  const shown = siblings.filter((node) => !isOnlyCollision(node));
  if (shown.length !== 1) return [];
  const [node] = shown;
  const isWrapper = node.parts.length === 0 && (node.name === "" || !hasEntries(node.extras));
  const inner = isWrapper ? findOwnNodes(node.children) : [];
  // An empty or a light that is all that a named node holds is that node's child.
  return node.name === "" || inner.some(hasParts) ? [node, ...inner] : [node];
}

function hasParts({ parts, children }: MeshNode): boolean {
  return parts.length > 0 || children.some(hasParts);
}

function isOnlyCollision({ collision, parts, children, light }: MeshNode): boolean {
  const isBare = collision === "only" || (parts.length === 0 && children.length > 0 && !light);
  return isBare && children.every(isOnlyCollision);
}

function toModuleNode(node: MeshNode, matrix: Matrix4, parent: number | undefined): ModuleNode | undefined {
  const { name, extras, light, animated, isGroup } = node;
  const isNamed = name !== "" && !isGroup && !isOnlyCollision(node);
  if (!isNamed && !light && !hasEntries(extras)) return undefined;
  if (!Float32Array.from(matrix.elements).every(Number.isFinite))
    throw new InputError(`${JSON.stringify(name)} has coordinates that are NaN or infinite.`);
  return {
    name,
    ...(parent !== undefined && { parent }),
    matrix: matrix.toArray(),
    ...(hasEntries(extras) && { extras }),
    ...(light && { light: cleanLight(light) }),
    ...((hasEntries(extras) || animated) && { separate: true }),
  };
}

/** If all of a module's triangles are in its children, the largest child is its body, which has to stay instanced. */
function withStaticBody(nodes: readonly ModuleNode[], mesh: readonly MeshPart[]): ModuleNode[] {
  const partsOf = groupBy(mesh, ({ node }) => node);
  if (partsOf.has(undefined)) return [...nodes];
  const [body] = [...partsOf]
    .map(([node, parts]) => ({ node, size: boundsOf(parts).getSize(new Vector3()).length() }))
    .sort((a, b) => b.size - a.size);
  const fixed = new Set<number>();
  for (let at = body?.node; at !== undefined; at = nodes[at].parent) fixed.add(at);
  return nodes.map(({ separate, ...node }, at) =>
    separate && !fixed.has(at) ? { ...node, separate } : node,
  );
}

function hasEntries(extras: Extras | undefined): boolean {
  return extras !== undefined && Object.keys(extras).length > 0;
}

/** Brings a light's numbers into the ranges that glTF allows. */
function cleanLight({ type, name, colour, intensity, range = 0, spot, extras }: ModuleLight): ModuleLight {
  const clamp = (value: number | undefined, least: number, most: number, otherwise: number): number =>
    value !== undefined && Number.isFinite(value) ? Math.min(most, Math.max(least, value)) : otherwise;
  const [r, g, b] = [0, 1, 2].map((channel) => toUnitRange(colour[channel], 1));
  const outerConeAngle = clamp(spot?.outerConeAngle, MIN_CONE_GAP, Math.PI / 2, Math.PI / 4);
  const innerConeAngle = clamp(spot?.innerConeAngle, 0, outerConeAngle - MIN_CONE_GAP, 0);
  return {
    type,
    ...(name && { name }),
    colour: [r, g, b],
    intensity: clamp(intensity, 0, Number.MAX_VALUE, 1),
    ...(type !== "directional" && Number.isFinite(range) && range > 0 && { range }),
    ...(type === "spot" && { spot: { innerConeAngle, outerConeAngle } }),
    ...(hasEntries(extras) && { extras }),
  };
}
