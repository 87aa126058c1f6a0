import assert from "node:assert/strict";
import {
  boundsOfLevel,
  buildNavmesh,
  type Checked,
  type CheckOptions,
  type Chunk,
  type ChunkChanges,
  type CustomConstraint,
  cellNear,
  centreOfCell,
  check,
  compileKit,
  coveredCells,
  type Decision,
  type Domains,
  EndlessWorld,
  type Failure,
  type Fault,
  type Finding,
  type FollowOptions,
  type Generated,
  type GenerateOptions,
  type Grid,
  generate,
  generateInWorker,
  type InWorkerOptions,
  isBent,
  isBox,
  type Level,
  type LoadedLevel,
  type LoadLevelOptions,
  levelOf,
  loadLevel,
  type Mesh,
  type Navmesh,
  type NavmeshPolygon,
  outlineOfCell,
  type Patch,
  type Path,
  type Placement,
  type Pose,
  type Progress,
  placedMesh,
  poseOf,
  type Report,
  type Rules,
  regenerate,
  type Scene,
  type ScenePlacement,
  type SceneSettings,
  type Solver,
  type Stage,
  type Topology,
  type TopologySpec,
  toDetour,
  type Vec3,
  type Verdict,
  type Watcher,
  type WorldSettings,
} from "levelwave";
import {
  booleans,
  checkedClassic,
  classic,
  includesAll,
  numbers,
  optional,
  points,
  same,
  texts,
  whileServing,
  yard,
} from "../shared.ts";

function readReport(report: Report): void {
  same<boolean>(report.ok, true);
  assert.deepEqual([report.faults, report.fallbackCells], [[], []]);
  same<number[]>([report.counts.spawns, report.counts.objectives], [2, 2]);
  numbers(report.counts.chokes);
  points(...report.fallbackCells);

  const path: Path = report.paths[0];
  const length: number | null = path.length;
  assert.ok(path.complete && length !== null && length > 0 && path.points.length > 1);
  booleans(path.complete);
  points(path.spawn, path.objective, ...path.chokes, ...path.points);

  const verdicts: readonly Verdict[] = report.requirements;
  includesAll(
    verdicts.map(({ name }) => name),
    ["spawns", "objectives", "routes", "chokes"],
  );
  for (const verdict of verdicts) {
    const finding: Finding = verdict;
    texts(verdict.name, verdict.type, finding.measured, finding.wanted);
    booleans(finding.ok);
    points(...finding.cells, ...(finding.lines?.flat() ?? []));
    numbers(...Object.values(finding.measures).map((measure) => measure ?? 0));
    optional<boolean>(finding.narrowly);
  }
}

export async function generating(): Promise<void> {
  const { kit } = await classic();
  const heard: Progress[] = [];
  const options: GenerateOptions = {
    navmesh: true,
    signal: new AbortController().signal,
    onProgress: (progress) => heard.push(progress),
  };
  const settings: SceneSettings = {
    size: [6, 1, 6],
    seed: 3,
    requirements: ["competitive"],
    layout: { tries: 2000 },
  };
  const generated: Generated = await generate(kit, settings, options);
  numbers(generated.attempts, generated.solveMs, generated.checkMs);
  booleans(generated.ok);
  if (generated.failure) assert.fail(generated.failure.message);

  const status: "done" | "unmet" = generated.status;
  assert.equal(status, "done");
  assert.equal(generated.level.placements.length, 36);
  assert.ok(generated.navmesh);
  readReport(generated.report);
  const solver: Solver = generated.replay();
  assert.equal(solver.run().status, "solved");

  const stages: ("planning" | "solving" | "checking")[] = heard.map(({ stage }) => stage);
  // The other stages are heard of only if they take long.
  includesAll(stages, ["checking"]);
  for (const progress of heard) numbers(progress.attempt, progress.share);
  await assert.rejects(generate(kit, settings, { signal: AbortSignal.abort() }));
}

export async function failing(): Promise<void> {
  const pin = (module: string) => ({ type: "pin", cell: [1, 0, 1], module }) as const;
  const generated = await generate(await yard(), {
    size: [2, 1, 2],
    constraints: [pin("floor"), pin("lawn")],
  });
  if (generated.status === "done") assert.fail(`It placed ${generated.level.placements.length} modules.`);
  const status: "unmet" | "impossible" | "out-of-budget" = generated.status;
  assert.ok(generated.status === "impossible" || generated.status === "out-of-budget");

  const nothing: [false, undefined, undefined] = [generated.ok, generated.level, generated.report];
  assert.deepEqual([status, nothing], ["impossible", [false, undefined, undefined]]);
  const failure: Failure = generated.failure;
  assert.ok(failure.clash.length > 0);
  texts(failure.message, ...failure.clash);
  points(...failure.cells);
}

export async function lockingAndRegenerating(): Promise<void> {
  const kit = await yard();
  const locked: ScenePlacement = { cell: [0, 0, 0], module: "well", turns: 0, mirrored: false, locked: true };
  const scene: Scene = { size: [3, 1, 3], placements: [locked] };
  const { level } = await generate(kit, scene);
  assert.ok(level);
  assert.equal(level.placements.find(({ cell }) => `${cell}` === "0,0,0")?.module, "well");

  const again: Generated = await regenerate(
    kit,
    { ...scene, seed: 2, placements: level.placements },
    [[1, 0, 1]],
    {},
  );
  const others = ({ placements }: Level): string[] =>
    placements
      .filter(({ cell }) => `${cell}` !== "1,0,1")
      .map(({ cell, module }) => `${cell} ${module}`)
      .sort();
  assert.ok(again.level);
  assert.deepEqual(others(again.level), others(level));
}

function readStage({ compiled, grid, board, regions }: Stage): void {
  const cells: Grid = grid;
  const kind: "box" | "hex" | "surface" | "graph" = board.kind;
  const topology: Topology = board.topology;
  const rules: Rules = board.rules;
  assert.equal(kind, "box");
  assert.equal(topology.cellCount, cells.cellCount);
  assert.deepEqual([rules.variantCount, rules.labelCount], [compiled.variants.length, board.labels.length]);
  for (const label of board.labels) if (typeof label !== "string") numbers(label[0], label[1]);
  points(board.pointOf(grid.cellAt(0)));
  const ofCell: Int32Array = regions.ofCell;
  same<readonly string[]>(regions.names, ["all"]);
  assert.deepEqual([...ofCell], Array(grid.cellCount).fill(0));
}

export async function aConstraintInCode(): Promise<void> {
  const called = new Set<string>();
  const rooks: CustomConstraint = {
    description: "no two wells share a row",
    create(stage: Stage) {
      readStage(stage);
      const { compiled, grid } = stage;
      const cells = [...Array(grid.cellCount).keys()];
      const rowOf = (cell: number): number[] =>
        cells.filter((other) => other !== cell && grid.coordinate(other, 2) === grid.coordinate(cell, 2));
      return {
        start(domains: Domains): Watcher {
          const { sets } = domains;
          assert.equal(domains.topology.cellCount, grid.cellCount);
          optional<(cell: number) => void>(domains.spare);
          const wells = sets.where((variant) => compiled.variants[variant].module.name === "well");
          const isWell = (cell: number): boolean => sets.within(domains.get(cell), wells);
          const isOpen = (cell: number): boolean => !isWell(cell) && sets.overlaps(domains.get(cell), wells);
          const clear = (cell: number): boolean =>
            isWell(cell) ? domains.fail(cell) : domains.restrict(cell, sets.complement(wells));
          return {
            propagate: () => cells.filter(isWell).flatMap(rowOf).every(clear),
            changed(cell, before, after) {
              called.add("changed");
              numbers(cell, sets.size(before), sets.size(after));
            },
            partners: rowOf,
            propose(random, localWeights): Decision | undefined {
              called.add("propose");
              const cell = random.pick(cells.filter(isOpen));
              if (cell === undefined) return undefined;
              optional<ArrayLike<number>>(localWeights?.(cell));
              return { cell, variants: wells };
            },
          };
        },
      };
    },
  };

  const kit = await yard();
  const settings: SceneSettings = { size: [3, 1, 3], regions: [{ name: "all", centre: [0, 0, 0] }] };
  const options: CheckOptions = { constraints: [rooks], navmesh: false };
  const { level } = await generate(kit, settings, options);
  assert.ok(level);
  const rows = level.placements.filter(({ module }) => module === "well").map(({ cell }) => cell[2]);
  assert.deepEqual(rows.sort(), [0, 1, 2]);
  includesAll([...called], ["changed", "propose"]);

  const placements = level.placements.map((placement) => ({ ...placement, module: "well" }));
  const { report } = await check(kit, { ...settings, placements }, options);
  const fault: Fault = report.faults[0];
  assert.ok(!report.ok && fault.message.includes(rooks.description));
  points(...fault.cells);
}

export async function navigating(): Promise<void> {
  const checked: Checked = await checkedClassic();
  readReport(checked.report);
  assert.ok(checked.navmesh?.polygons.length);

  const { level } = await generate(await yard(), { size: [2, 1, 2] });
  assert.ok(level);
  const navmesh: Navmesh = await buildNavmesh(level);
  const polygon: NavmeshPolygon = navmesh.polygons[0];
  const [link] = polygon.links;
  assert.ok(navmesh.polygons[link.to]);
  points(polygon.cell, ...polygon.vertices, link.left, link.right, navmesh.tiles.origin);
  numbers(navmesh.tiles.side[0], navmesh.tiles.side[1]);
  const tiles: readonly Uint8Array[] = navmesh.tiles.data;
  const detour = await toDetour(navmesh);
  assert.ok(tiles.length > 0 && detour.getMaxTiles() >= tiles.length);
  detour.destroy();
}

export async function whereThingsStand(): Promise<void> {
  const kit = await yard();
  const placement: Placement = { cell: [1, 0, 0], module: "floor", turns: 0, mirrored: false };
  const level: Level = levelOf(kit, { size: [2, 1, 1], placements: [placement] });
  assert.deepEqual([level.kit, level.size, level.placements], [kit, [2, 1, 1], [placement]]);
  optional<TopologySpec>(level.topology);
  optional<string>(level.placements[0].pass);
  optional<boolean>(level.placements[0].fallback);

  const centre: Vec3 = centreOfCell(level, placement.cell);
  const pose: Pose = poseOf(level, placement);
  same<Vec3>(pose.position, centre);
  assert.equal(Math.abs(pose.rotation[3]), 1);
  same<Vec3>(cellNear(level, centre), placement.cell);
  same<Vec3[]>(coveredCells(compileKit(kit), placement), [placement.cell]);
  const outline: Vec3[] = outlineOfCell(level, placement.cell);
  assert.equal(outline.length, 4);
  const { min, max } = boundsOfLevel(level);
  assert.equal(max[0] - min[0], 8);
  const mesh: Mesh = placedMesh(level, placement, kit.modules[0].mesh);
  assert.equal(Math.abs(mesh[0].positions[0] - centre[0]), 2);

  const round: Level = { ...level, topology: { type: "sphere", divisions: 1 } };
  same<boolean[]>([isBox(level), isBent(level), isBox(round), isBent(round)], [true, false, false, true]);
}

export async function loadingInAGame(): Promise<void> {
  const kit = await yard();
  const inWorker: InWorkerOptions = { navmesh: false, onProgress: ({ share }) => numbers(share) };
  const generated = await generateInWorker(kit, { size: [2, 1, 2] }, inWorker);
  if (generated.failure) assert.fail(generated.failure.message);
  assert.deepEqual([generated.status, generated.level.placements.length], ["done", 4]);

  const options: LoadLevelOptions = { seed: 2, size: [2, 1, 3], signal: new AbortController().signal };
  const scene = { kit: "yard/kit.json", size: [1, 1, 1], placements: [] } as const;
  const made = await loadLevel({ kit, scene, file: "level.json" }, { ...options, navmesh: true });
  assert.deepEqual(made.level.size, options.size);
  assert.ok(made.report.ok && made.navmesh.polygons.length > 0);

  await whileServing(async (address) => {
    const saved: LoadedLevel = await loadLevel(address);
    assert.deepEqual(saved.level.placements, (await classic()).scene.placements);
  });
}

export async function anEndlessWorld(): Promise<void> {
  const settings: WorldSettings = {
    size: [4, 1, 4],
    seed: 1,
    borders: { sky: null },
    solver: { budget: 5000 },
    without: { module: "well" },
    weight: (module, [x]) => (module.category === "green" && x < 0 ? 2 : 1),
  };
  const world = new EndlessWorld(await yard(), settings);
  const chunk: Chunk = world.chunk(1, -2);
  same<number[]>([chunk.x, chunk.z, chunk.level.placements.length], [1, -2, 16]);
  same<Vec3>(chunk.origin, [16, 0, -32]);
  assert.ok(chunk.level.placements.every(({ module }) => module !== "well"));

  const options: FollowOptions = { radius: 1, limit: 1 };
  const changes: ChunkChanges | undefined = world.follow({ x: 8, z: 8 }, options);
  assert.deepEqual([changes?.added.length, changes?.dropped.length], [1, 0]);
  const held: Chunk[] = world.chunks;
  const patch: Patch = world.join([...held, world.chunk(1, 0)]);
  assert.deepEqual([world.join().level.placements.length, patch.level.placements.length], [16, 32]);
  points(patch.origin);
}
