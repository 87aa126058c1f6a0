import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type { Node } from "@gltf-transform/core";
import { GltfBuilder } from "../../src/io/export/gltf-builder.ts";
import { KIT_LISTS } from "../../src/io/kit/write.ts";
import { writeJson } from "../../src/io/text/write-json.ts";
import { cellShapeOf } from "../../src/kit/cell-shape.ts";
import { moveMesh } from "../../src/kit/geometry/move-mesh.ts";
import type { Mesh } from "../../src/kit/mesh.ts";
import { writeFileAtomically } from "../../src/node/index.ts";
import { arenaKit } from "./arena/kit.ts";
import { cityKit } from "./city/kit.ts";
import { classicKit } from "./classic.ts";
import type { KitDesign, ModuleDesign } from "./design.ts";
import { dungeonKit } from "./dungeon.ts";
import { hillsideKit } from "./hillside/kit.ts";
import { keepKit } from "./keep/kit.ts";
import { hexesKit } from "./land/hexes.ts";
import { planetKit } from "./land/planet.ts";
import { digitsKit, encountersKit } from "./tokens.ts";
import { walkwaysKit } from "./walkways.ts";

const MODULES_PER_ROW = 12;
const SPACING = 6;
const GLB_JSON_LENGTH_AT = 12;
const GLB_JSON_START = 20;

/** Lays the modules out in rows, for whoever opens the file. */
function glbOf(modules: readonly ModuleDesign[]): Promise<Uint8Array> {
  const builder = new GltfBuilder();
  const scene = builder.document.createScene();
  builder.document.getRoot().setDefaultScene(scene);
  // Flat normals would only enlarge the kit: they are made when it is drawn or exported.
  const nodeOf = (name: string, mesh: Mesh): Node =>
    builder.document.createNode(name).setMesh(builder.mesh(name, mesh, { addNormals: false }));
  modules.forEach(({ name, mesh, collision, children = [] }, index) => {
    const partsOf = (child?: number): Mesh => mesh.filter((part) => part.node === child);
    const node = nodeOf(name, partsOf(undefined));
    for (const [at, { name, origin, turns }] of children.entries()) {
      const centred = moveMesh(partsOf(at), { by: [-origin[0], -origin[1], -origin[2]] });
      const child = nodeOf(name, moveMesh(centred, { turns: (4 - turns) % 4 }));
      node.addChild(child.setTranslation([...origin]).setRotation([...cellShapeOf({}).rotationOf(turns)]));
    }
    if (collision) node.addChild(nodeOf(`${name}-colonly`, collision));
    scene.addChild(
      node.setTranslation([
        (index % MODULES_PER_ROW) * SPACING,
        0,
        Math.floor(index / MODULES_PER_ROW) * SPACING,
      ]),
    );
  });
  return builder.toGlb();
}

/** A .glb's JSON, and the bytes after it. */
function splitGlb(bytes: Buffer): [unknown, Buffer] {
  const end = GLB_JSON_START + bytes.readUInt32LE(GLB_JSON_LENGTH_AT);
  return [JSON.parse(bytes.toString("utf8", GLB_JSON_START, end)), bytes.subarray(end)];
}

/** Leaves a file alone if only the order of its keys would change, so that a released kit keeps its bytes. */
async function writeGlb(path: string, modules: readonly ModuleDesign[]): Promise<void> {
  const bytes = Buffer.from(await glbOf(modules));
  if (existsSync(path) && isDeepStrictEqual(splitGlb(readFileSync(path)), splitGlb(bytes))) return;
  await writeFileAtomically(path, bytes);
}

async function writeKit({ name, files, modules, buildings, settings }: KitDesign): Promise<void> {
  const pathOf = (file: string): string => fileURLToPath(new URL(`../${name}/${file}`, import.meta.url));
  const solid = [...modules, ...(buildings?.parts ?? [])].filter(({ mesh }) => mesh.length > 0);
  if (files === "one") await writeGlb(pathOf(`${name}.glb`), solid);
  else for (const module of solid) await writeGlb(pathOf(`${module.name}.glb`), [module]);
  const triangles = solid
    .flatMap(({ mesh }) => mesh)
    .reduce((sum, { indices }) => sum + indices.length / 3, 0);
  console.log(`${name}: ${modules.length} modules, ${triangles} triangles`);
  if (!settings) return;

  const document = {
    $schema: "../../schemas/kit.schema.json",
    format: "levelwave-kit",
    version: buildings ? 2 : 1,
    name,
    baked: true,
    ...settings,
    meshes: files === "one" ? `${name}.glb` : undefined,
    modules: modules.map(({ name, mesh, collision: _, children: __, ...rest }) => ({
      name,
      ...(mesh.length === 0 ? { empty: true } : { mesh: files === "each" ? `${name}.glb` : undefined }),
      ...rest,
    })),
    buildings: buildings && {
      ...buildings,
      parts: buildings.parts.map(({ name, role, style, weight }) => ({ mesh: name, role, style, weight })),
    },
  };
  await writeFileAtomically(pathOf("kit.json"), writeJson(document, KIT_LISTS));
}

const KITS = {
  classicKit,
  walkwaysKit,
  dungeonKit,
  arenaKit,
  hillsideKit,
  cityKit,
  hexesKit,
  planetKit,
  digitsKit,
  encountersKit,
  keepKit,
};
const wanted = process.argv.slice(2).map((name) => `${name}Kit`);
for (const [name, kit] of Object.entries(KITS))
  if (wanted.length === 0 || wanted.includes(name)) await writeKit(kit());
