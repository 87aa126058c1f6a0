import assert from "node:assert/strict";
import {
  type Agent,
  type Analysis,
  buildKit,
  type CompiledKit,
  categoriesOf,
  compileKit,
  type Diagnosis,
  diagnoseKit,
  type ExampleOptions,
  type Face,
  type FaceReference,
  facesBySocket,
  generate,
  InputError,
  type Kit,
  type KitDocument,
  type KitOptions,
  type KitSource,
  type KitSummary,
  kitOptionsSchema,
  kitSchema,
  type LearnOptions,
  learnKit,
  loadKit,
  type Material,
  type Mesh,
  type MeshPart,
  type Model,
  type Module,
  type ModuleEntry,
  memoryFiles,
  type Orientation,
  openKit,
  type RgbaImage,
  readModels,
  renderPicture,
  type Socket,
  type SocketReference,
  type SolverSettings,
  settleKit,
  summariseKit,
  type Texture,
  type Unplaceable,
  type Variant,
  type Vec3,
  withOverride,
  writeKit,
} from "levelwave";
import { SAMPLES } from "../samples.ts";
import {
  booleans,
  checkedClassic,
  classic,
  includesAll,
  numbers,
  optional,
  points,
  same,
  samples,
  texts,
  yard,
} from "../shared.ts";

function readMesh(mesh: Mesh): void {
  const part: MeshPart = mesh[0];
  const positions: Float32Array = part.positions;
  const indices: Uint32Array = part.indices;
  assert.ok(indices.length > 0 && indices.every((index) => index * 3 < positions.length));
  optional<Float32Array>(part.normals, part.uvs, part.colours);

  const material: Material = part.material;
  const [red, green, blue, alpha] = material.colour;
  numbers(red, green, blue, alpha);
  texts(part.name, material.name);
  optional<number>(material.metalness, material.roughness);
  optional<boolean>(material.doubleSided, material.unlit);
  optional<Vec3>(material.emissive);
  optional<"OPAQUE" | "MASK" | "BLEND">(material.alphaMode);
  optional<Texture>(
    material.texture,
    material.normalMap,
    material.emissiveMap,
    material.metalRoughMap,
    material.occlusionMap,
  );
}

export async function readingAKit(): Promise<void> {
  const kit: Kit = (await classic()).kit;
  const agent: Agent = kit.agent;
  numbers(agent.radius, agent.height, agent.climb, agent.slope);
  points(kit.cellSize);
  texts(kit.name, ...kit.warnings);
  assert.ok(kit.files?.some((file) => file.endsWith("kit.json")));
  optional<string>(kit.cell);
  optional<Vec3>(kit.defaultSize);
  optional<SolverSettings>(kit.solver);
  optional<readonly string[]>(kit.borders.ground, kit.borders.sky, kit.borders.sides);

  const module: Module | undefined = kit.modules.find(({ tags }) => tags.includes("spawn"));
  assert.ok(module);
  texts(module.name, module.sockets["+x"], ...module.tags);
  numbers(module.weight);
  readMesh(module.mesh);
  optional<Mesh>(module.collision);
  optional<string>(module.category, module.pass, module.raisedFrom);
  optional<readonly { offset: Vec3; sockets: Record<Face, string> }[]>(module.otherCells);
  const orientations: Orientation[] = [...module.orientations, ...module.symmetries];
  numbers(orientations[0].turns);
  booleans(orientations[0].mirrored);

  const socket: Socket | undefined = kit.sockets.get(module.sockets["+x"]);
  assert.ok(socket && socket.fits.size > 0);
  texts(socket.mirrored, socket.turned, ...socket.fits);
  const faces: FaceReference[] | undefined = facesBySocket(kit).get(module.sockets["+x"]);
  assert.ok(faces?.some((each) => each.module === module.name && each.face === "+x"));

  const compiled: CompiledKit = compileKit(kit);
  const variant: Variant = compiled.variants[compiled.variantOf(module.name, orientations[0])];
  assert.deepEqual([compiled.kit.name, variant.module.name], [kit.name, module.name]);
  assert.equal(compiled.rules.variantCount, compiled.variants.length);
  numbers(variant.turns, variant.part, variant.weight, ...variant.sameAs);
  booleans(variant.mirrored);
  texts(...variant.sockets);
  points(variant.offset);

  const categories: string[] = categoriesOf(await yard());
  includesAll(categories, ["ground", "green"]);
}

export async function readingModels(): Promise<void> {
  const read = await readModels(samples, "meshes", { root: "meshes", split: "whole" });
  assert.deepEqual(read.models.map(({ name }) => name).sort(), ["floor", "rug", "thick"]);
  const model: Model = read.models[0];
  texts(model.name, model.file, ...read.files, ...read.warnings);
  optional<boolean>(model.isNode);
  readMesh(model.mesh);
}

export async function mendingAKit(): Promise<void> {
  const source: KitSource = await openKit(samples, "meshes", { layout: "flat" });
  const models: readonly Model[] = source.models;
  assert.equal(models.length, 3);
  texts(source.file, ...source.files, ...source.warnings);
  optional<Kit>(source.learned);
  const kit = buildKit(source);

  const analysis: Analysis | undefined = kit.analysis;
  assert.ok(analysis);
  includesAll(analysis.guessed, ["cellSize", "pivot"]);
  assert.ok(analysis.layout === "flat");
  numbers(analysis.scale, analysis.matching.tolerance, analysis.matching.colourTolerance);
  texts(analysis.matching.method, ...analysis.oneWay.flat());
  booleans(analysis.matching.colour);
  points(analysis.pivot);
  optional<number>(analysis.rise);
  const outline = analysis.outlines.get(kit.modules[0].sockets["+x"]);
  assert.ok(outline);
  const arrays: [Float32Array, Float32Array, Int32Array] = [outline.u, outline.v, outline.colours];
  assert.ok(arrays.every(({ length }) => length > 0));

  const diagnosis: Diagnosis = diagnoseKit(kit);
  same<readonly (readonly string[])[]>(diagnosis.islands, [["thick"]]);
  const [miss] = diagnosis.nearMisses;
  assert.ok(miss.differsIn === "shape");
  numbers(miss.distance);
  texts(miss.sockets[0], miss.sockets[1]);
  const pair: SocketReference[] = miss.override.allow[0];
  assert.equal(pair.length, 2);

  const mended: KitSource = { ...source, document: withOverride(source.document, miss.override) };
  assert.deepEqual(diagnoseKit(buildKit(mended)).islands, []);
  const document: KitDocument = settleKit(mended, buildKit(mended));
  assert.deepEqual(document.cellSize, kit.cellSize);
  const text: string = writeKit({ ...mended, document }, "kits/mended.json");
  const again = await loadKit(memoryFiles({ ...SAMPLES, "kits/mended.json": text }), "kits/mended.json");
  assert.deepEqual([again.modules.length, diagnoseKit(again).islands], [3, []]);
}

export async function sourcesOfKits(): Promise<void> {
  const source: KitSource = await openKit(samples, "yard/kit.json");
  assert.ok(source.references.size > 0);
  for (const [reference, referenced] of source.references) {
    texts(reference, referenced.file);
    optional<string>(referenced.node);
    readMesh(referenced.mesh);
  }
  const refuse = (): never => source.fail(["modules", 0, "name"], "Taken.");
  assert.throws(refuse, (error) => error instanceof InputError && error.location.file === source.file);

  const { file, document, models, references, files, warnings, fail } = source;
  const own: KitSource = {
    file,
    document: { ...document, name: "mine" },
    models,
    references,
    files,
    warnings,
    fail,
  };
  assert.equal(buildKit(own).name, "mine");
}

export async function diagnosingAKit(): Promise<void> {
  const tile = (name: string, [east, west, south, north]: string): ModuleEntry => ({
    name,
    empty: true,
    sockets: { "+x": east, "-x": west, "+z": south, "-z": north },
  });
  const document: KitDocument = {
    modules: [tile("grass", "gggg"), tile("end", "rggg"), tile("road", "rrgg"), tile("lost", "ggxg")],
    sockets: { g: { fits: ["g", "o"] }, r: {}, x: { fits: [] }, o: { fits: ["o"] } },
    exclude: [["end", "end", "+x"]],
    borders: { sides: "g" },
  };
  const kit = await loadKit(memoryFiles([["kit.json", JSON.stringify(document)]]), "kit.json");
  same<readonly string[]>(kit.exclusions[0].modules, ["end", "end"]);
  optional<Face>(kit.exclusions[0].face);

  const summary: KitSummary = summariseKit(kit);
  const diagnosis: Diagnosis = summary.diagnosis;
  const lost: Unplaceable = diagnosis.unplaceable[0];
  same<string[]>([lost.module, lost.face, lost.socket], ["lost", "+z", "x"]);
  assert.ok(lost.cause === "no-partner");
  booleans(lost.exceptAtEdge);
  const [unmatched] = diagnosis.unmatched;
  const face: FaceReference = unmatched.faces[0];
  same<string[]>([unmatched.socket, face.module, face.face], ["x", "lost", "+z"]);
  optional<Vec3>(face.cell);
  same<readonly (readonly [string, string])[]>(diagnosis.oneWay, [["g", "o"]]);
  numbers(diagnosis.gaps[0].share);
  optional<string>(diagnosis.gaps[0].neighbours["+x"]);

  texts(summary.name, ...summary.warnings, ...summary.fits.flat());
  numbers(summary.agent.radius);
  points(summary.cellSize);
  assert.deepEqual(summary.borders.sides, ["g"]);
  optional<string>(summary.cell, summary.analysis?.layout, summary.analysis?.matching.method);
  const [module] = summary.modules;
  texts(module.name, module.sockets["+x"], ...module.tags);
  numbers(module.variants, module.weight);
  optional<string>(module.category, module.pass, module.raisedFrom);
  optional<Vec3>(module.cells?.[0].offset);
}

export function kitSchemas(): void {
  const options: KitOptions = {
    cell: "square",
    cellSize: [4, 3, 4],
    scale: 1,
    pivot: [0, 0, 0],
    layout: "stacked",
    agent: { radius: 0.4, height: 1.8, climb: 0.4, slope: 45 },
    turns: true,
    mirror: false,
    matching: { method: "outline", tolerance: 0.01, colour: true, colourTolerance: 40 },
    raise: false,
    learn: { subset: "pale", n: 2, symmetry: 1, wrapInput: true, ground: false },
    oneWay: "drop",
  };
  same<KitOptions>(kitOptionsSchema.parse(options), options);
  assert.equal(kitOptionsSchema.safeParse({ scale: "large" }).success, false);
  includesAll(kitOptionsSchema.shape.layout.unwrap().options, ["flat", "stacked"]);
  includesAll(kitOptionsSchema.shape.cell.unwrap().options, ["square", "hex", "triangle"]);
  includesAll(kitOptionsSchema.shape.oneWay.unwrap().options, ["drop", "fit"]);
  includesAll(kitOptionsSchema.shape.matching.unwrap().shape.method.unwrap().options, [
    "outline",
    "slice",
    "ground",
  ]);

  const wall: ModuleEntry = {
    name: "wall",
    mesh: ["floor", { mesh: "panel", without: ["paint"], mirrored: true, turns: 2, offset: [1, 0, 0] }],
    collision: "floor",
    empty: false,
    skip: false,
    tags: ["cover"],
    category: "solid",
    pass: "props",
    weight: 2,
    turns: true,
    mirror: true,
    cells: [2, 1, 1],
    pivot: [0, 0, 0],
    sockets: { "+x": "way" },
    cellSockets: [{ cell: [1, 0, 0], sockets: { "+x": "way" } }],
    ignore: ["paint"],
  };
  const face: FaceReference = { module: "wall", face: "+x", cell: [1, 0, 0] };
  const document: KitDocument = {
    ...options,
    $schema: "kit.schema.json",
    format: "levelwave-kit",
    version: 1,
    name: "everything",
    size: [6, 1, 6],
    example: "tiles.xml",
    meshes: ["meshes"],
    unlisted: "skip",
    ignore: ["tar"],
    modules: [wall, { name: "cape", edges: ["way", "way", "way"] }],
    sockets: { way: { fits: ["way", face], mirror: "way", turns: 4, like: face } },
    overrides: { split: [[face]], merge: [["way", face]], allow: [["way", face]], forbid: [[face, face]] },
    exclude: [["wall", "wall", "+x"]],
    borders: { ground: "way", sky: face, sides: ["way", face] },
  };
  same<KitDocument>(kitSchema.parse(document), document);
  assert.equal(kitSchema.shape.modules.safeParse([{ weight: 1 }]).success, false);
}

export async function learningFromExamples(): Promise<void> {
  const options: LearnOptions = { n: 1, symmetry: 1, wrapInput: false };
  const learned: Kit = learnKit((await checkedClassic()).level, options);
  assert.ok((await generate(learned, { size: [2, 1, 2] })).ok);

  const learn: ExampleOptions = { subset: "pale", ground: false };
  const kit = await loadKit(samples, "tiles/tiles.xml", { learn });
  assert.equal(kit.modules.length, 1);
  const texture: Texture | undefined = kit.modules[0].mesh[0].material.texture;
  assert.ok(texture);
  const bytes: Uint8Array = texture.bytes;
  assert.ok(bytes.length > 0);
  texts(texture.name, texture.mimeType);
  optional<boolean>(texture.clamped, texture.pixelated);

  const { level } = await generate(kit, { size: [3, 1, 2] });
  assert.ok(level);
  const picture: RgbaImage | undefined = renderPicture(level);
  assert.deepEqual([picture?.width, picture?.height, picture?.data[0]], [6, 4, 220]);
}
