import assert from "node:assert/strict";
import {
  type Area,
  type Border,
  type ConstraintSpec,
  check,
  DEFAULT_RINGS,
  type FileSource,
  fetchScene,
  formatCell,
  type GroupRelation,
  generate,
  InputError,
  LIMITS,
  learnTable,
  loadKit,
  loadScene,
  memoryFiles,
  moveScene,
  type OpenScene,
  openInput,
  type Pass,
  packKit,
  packScene,
  REQUIREMENT_KINDS,
  type Region,
  type RelationRules,
  type Requirement,
  type RequirementKind,
  type RequirementSpec,
  readScene,
  regionsOf,
  resolveRequirements,
  type SceneDocument,
  type SceneSettings,
  type SourceLocation,
  sceneSchema,
  sizeFault,
  type TableOptions,
  type TopologySpec,
  type WeightTable,
  writeScene,
  writeSceneInPieces,
  zipFiles,
} from "levelwave";
import {
  classic,
  includesAll,
  numbers,
  optional,
  same,
  samples,
  texts,
  whileServing,
  yard,
} from "../shared.ts";

const east: Area = { from: [2, 0, 0], to: [-1, 0, -1] };
const table: WeightTable = { ground: [{ ground: 2, green: -1 }, { ground: 1 }] };
const regions: Region[] = [
  { name: "west", centre: [0, 0, 0], multipliers: { green: 2 }, table },
  { name: "east", area: east },
];
const groups: GroupRelation[] = [
  { relation: "same", within: "regions" },
  { relation: "row", within: { per: [4, 1, 1] } },
  { relation: "other", between: [{ region: "west" }, east] },
];
const rules: RelationRules = {
  forbid: [
    ["well", ["well"], "same"],
    ["spawn", "spawn", "row"],
    ["choke", "choke", "other"],
  ],
};
const props: Pass = {
  name: "props",
  empty: 2,
  rules: [{ place: "crate", on: ["floor"], notOn: "lawn", beside: "ground", notBeside: "well" }],
  constraints: [{ type: "count", module: "crate", min: 1 }],
};

const requirements: RequirementSpec[] = [
  { type: "spawns", name: "teams", enabled: true, tag: "spawn", count: 2, ends: 0.25 },
  { type: "objectives", tag: "objective", count: 2, apart: 0.3 },
  { type: "routes", from: "spawn", to: "objective", min: 1, max: 2 },
  { type: "chokes", from: "spawn", to: "objective", through: "choke" },
  { type: "sites", from: "spawn", to: "objective", through: "choke", area: 9, entrances: 2, routes: 2 },
  { type: "timing", from: "spawn", to: "objective", min: 0.5, max: 0.85, spread: 0.25 },
  { type: "sight", from: "spawn", to: "objective", eye: 0.9 },
  { type: "reachable", from: "spawn", min: 0.9 },
  { type: "width", tag: "choke", max: 0.5 },
  { type: "storeys", from: "spawn", min: 2 },
  { type: "enclosed", from: "spawn" },
  { type: "order", from: "entrance", key: "key", door: "door", to: "exit" },
];

const constraints: ConstraintSpec[] = [
  { type: "pin", cell: [0, 0, 0], tag: "spawn", turns: 0, mirrored: false },
  { type: "position", module: "well", only: east, never: "edge", fill: { cells: [[2, 0, 2]] } },
  { type: "mask", area: { cells: [[0, 0, 3]] } },
  { type: "count", module: ["lawn"], min: 1, max: 2, in: { region: "west" }, per: [2, 1, 2] },
  { type: "count", tag: ["choke"], max: 1, per: "region" },
  { type: "run", module: "lawn", max: 2, along: ["x", "y", "z"] },
  { type: "distance", module: "well", to: { tag: "spawn" }, min: 2, max: 6 },
  { type: "placing", module: "well", forces: { module: "floor" }, at: [[0, 0, -1]], turned: false },
  { type: "placing", module: "well", bans: { tag: "spawn" }, within: { from: [-1, 0, -1], to: [1, 0, 1] } },
  { type: "placing", tag: "spawn", bans: { module: "well" }, in: "edge" },
  { type: "connected", over: "floor" },
  { type: "loops", over: { sockets: ["way"] } },
  { type: "no-loops", module: "lawn", over: "touch" },
  { type: "symmetry", kind: "mirror-x" },
  { type: "symmetry", kind: "mirror-z" },
  { type: "symmetry", kind: "half-turn" },
];

const topologies: TopologySpec[] = [
  {
    type: "graph",
    links: { next: "floor" },
    positions: [
      [0, 0, 0],
      [8, 0, 0],
    ],
    edges: [[0, [1, 0, 0], "next"]],
  },
  { type: "sphere", divisions: 1, radius: 4 },
  { type: "surface", file: "land.obj" },
  {
    type: "surface",
    vertices: [
      [0, 0, 0],
      [0, 0, 4],
      [4, 0, 0],
    ],
    faces: [[0, 1, 2]],
  },
];

const sides: Border = ["way", { module: "floor", face: "+x" }];

/** Every setting. They are saved and read, but no level could meet them all. */
const everything: SceneDocument = {
  $schema: "https://example.test/scene.schema.json",
  kit: "yard/kit.json",
  kitOptions: { agent: { radius: 0.3 } },
  size: [2, 1, 1],
  topology: topologies[0],
  seed: 7,
  wrap: ["x", "y", "z"],
  borders: { ground: "earth", sky: null, sides },
  fallback: "floor",
  solver: { cellOrder: "spiral", variantChoice: "rarest", recovery: "areas", budget: 5000 },
  requirements,
  layout: {
    style: "carve",
    dress: { lane: "floor", spawn: ["lawn", "well"] },
    rooms: 4,
    roomSize: 2,
    tries: 50,
  },
  constraints,
  regions,
  rings: [1, 1],
  secondPass: 0.4,
  multipliers: [{ times: { well: 3 } }, { in: { region: "east" }, times: { lawn: 5 } }],
  groups,
  rules: { ...rules, allow: [["spawn", ["floor", "lawn"], "next"]] },
  passes: [
    props,
    {
      name: "lights",
      rules: [{ place: ["lamp"], above: "floor", below: "floor", facing: "well", aligned: true }],
    },
  ],
  placements: [
    { cell: [0, 0, 0], module: "floor", turns: 1, mirrored: false, locked: true, fallback: true },
    { cell: [0, 0, 0], module: "crate", turns: 0, mirrored: true, pass: "props" },
  ],
};

export function savingEverySetting(): void {
  const text: string = writeScene(everything);
  const pieces: Generator<string> = writeSceneInPieces(everything);
  assert.equal([...pieces].join(""), text);
  const read: SceneDocument = readScene(new TextEncoder().encode(text), "level.json");
  for (const [key, value] of Object.entries(everything)) assert.deepEqual(Reflect.get(read, key), value, key);
  optional<number>(read.seed, read.secondPass, read.layout?.rooms, read.layout?.roomSize, read.layout?.tries);
  optional<string>(read.$schema, read.fallback, read.layout?.style);
  optional<string | readonly string[]>(read.layout?.dress?.lane);

  const moved: SceneDocument = moveScene(read, "level.json", "levels/level.json");
  assert.equal(moved.kit, "../yard/kit.json");
}

export function theSceneSchema(): void {
  const parsed: SceneDocument = sceneSchema.parse(JSON.parse(writeScene(everything)));
  assert.deepEqual(parsed.placements, everything.placements);
  const { shape } = sceneSchema;
  includesAll(Object.keys(shape), ["format", "version", ...Object.keys(everything)]);
  assert.ok(shape.format.safeParse("levelwave-scene").success && shape.version.safeParse(1).success);
  assert.equal(shape.size.safeParse([4, 1]).success, false);
  assert.deepEqual(shape.layout.parse(everything.layout), everything.layout);
  assert.deepEqual(shape.constraints.parse(constraints), constraints);
  assert.deepEqual(shape.requirements.parse(["competitive"]), ["competitive"]);
  assert.deepEqual(shape.passes.unwrap().element.parse(props), props);
  assert.deepEqual(shape.regions.parse(regions), regions);
  assert.deepEqual(shape.groups.parse(groups), groups);
  assert.deepEqual(shape.rules.parse(rules), rules);
  for (const topology of topologies) assert.deepEqual(shape.topology.parse(topology), topology);
  includesAll(shape.layout.unwrap().shape.style.unwrap().options, ["carve", "fence"]);
  includesAll(shape.solver.unwrap().shape.cellOrder.unwrap().options, ["scanline", "spiral"]);
}

export function kindsOfRequirement(): void {
  const resolved: Requirement[] = resolveRequirements(requirements);
  assert.equal(resolved.length, requirements.length);
  for (const spec of requirements) {
    assert.ok(typeof spec === "object");
    const { type, name = type, enabled: _, ...settings } = spec;
    const kind: RequirementKind | undefined = REQUIREMENT_KINDS.find((each) => each.type === type);
    assert.ok(kind, type);
    texts(kind.type, kind.summary);
    includesAll(Object.keys(kind.parameters), Object.keys(settings));
    includesAll(Object.keys(kind.defaults), Object.keys(settings));
    const requirement = resolved.find((each) => each.name === name);
    assert.equal(requirement?.kind.type, type);
    for (const [key, value] of Object.entries(settings)) assert.equal(requirement.settings[key], value);
  }

  const namesOf = (specs?: RequirementSpec[]): string[] => resolveRequirements(specs).map(({ name }) => name);
  assert.deepEqual(namesOf(), []);
  includesAll(namesOf(["competitive"]), ["spawns", "objectives", "routes", "chokes"]);
  includesAll(namesOf(["tournament"]), ["chokes", "sites", "timing", "sight", "reachable", "width"]);
  assert.ok(!namesOf(["competitive", { type: "chokes", enabled: false }]).includes("chokes"));
}

export async function regionsGroupsAndPasses(): Promise<void> {
  const kit = await yard();
  const settings: SceneSettings = {
    size: [4, 1, 4],
    constraints: [
      { type: "count", module: "well", min: 1, per: "region" },
      { type: "position", module: "floor", fill: { from: [0, 0, 0], to: [-1, 0, 1] } },
    ],
    regions,
    rings: [1, 1],
    groups,
    rules,
    passes: [props],
  };
  const { level } = await generate(kit, settings);
  assert.ok(level);
  const regionOf = regionsOf(kit, settings);
  const wells: number[] = level.placements
    .filter(({ module }) => module === "well")
    .map(({ cell }) => regionOf(cell));
  assert.deepEqual(wells.sort(), [0, 1]);
  assert.ok(level.placements.some(({ module, pass }) => module === "crate" && pass === "props"));
  assert.ok((await check(kit, { ...settings, placements: level.placements })).report.ok);

  const options: TableOptions = { in: { region: "west" }, rings: DEFAULT_RINGS };
  const learned: WeightTable = await learnTable({ ...level, regions }, options);
  assert.equal(learned.ground.length, DEFAULT_RINGS.length);
  numbers(...DEFAULT_RINGS, ...Object.values(learned.ground[0]));
}

export async function openingAndPacking(): Promise<void> {
  const own: FileSource = { read: (path) => samples.read(path), list: (path) => samples.list(path) };
  optional<string>(await samples.find?.("stripes.png"));
  const implied: OpenScene = await openInput(own, "yard/kit.json", { agent: { radius: 0.3 } }, false);
  assert.deepEqual([implied.isImplied, implied.scene.placements, implied.kit.agent.radius], [true, [], 0.3]);
  texts(implied.file, implied.scene.kit);

  const scene: SceneDocument = { kit: "yard/kit.json", size: [2, 1, 2], placements: [] };
  const pack: Uint8Array = await packScene(samples, { scene, file: "level.json" });
  const unpacked = await loadScene(memoryFiles({ "level.zip": pack }), "level.zip");
  assert.deepEqual([unpacked.kit.name, unpacked.scene.size], ["yard", scene.size]);

  const zip: FileSource = zipFiles(await packKit(samples, "yard/kit.json", { turns: false }), "kit.zip");
  assert.ok((await zip.list("kit.zip"))?.includes("kit.json"));
  assert.equal((await loadKit(zip, "kit.zip/kit.json")).name, "yard");

  await whileServing(async (address) => {
    const fetched: OpenScene = await fetchScene(new URL(address), { signal: new AbortController().signal });
    assert.deepEqual(fetched.scene.placements, (await classic()).scene.placements);
  });
}

export function badInput(): void {
  const location: SourceLocation = { file: "kit.json", line: 3, column: 9 };
  const error = new InputError("Too heavy.", location);
  assert.ok(error instanceof Error && error.message.includes(error.reason));
  same<string[]>([error.name, error.reason], ["InputError", "Too heavy."]);
  same<SourceLocation>(error.location, location);
  assert.equal(new InputError("Too light.").inFile("level.json").location.file, "level.json");
  assert.throws(
    () => readScene(new TextEncoder().encode("{"), "level.json"),
    (thrown) => thrown instanceof InputError && thrown.location.file === "level.json",
  );

  numbers(
    LIMITS.fileBytes,
    LIMITS.unpackedBytes,
    LIMITS.files,
    LIMITS.nodes,
    LIMITS.triangles,
    LIMITS.pixels,
  );
  numbers(LIMITS.variants, LIMITS.cells, LIMITS.exportedPlacements, LIMITS.nesting);
  assert.equal(sizeFault([4, 1, 4]), undefined);
  assert.ok(sizeFault([LIMITS.cells, 2, 1])?.length);
  assert.match(formatCell([1, 2, 3]), /1\D+2\D+3/);
}
