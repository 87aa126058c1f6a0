import assert from "node:assert/strict";
import {
  type BatchReport,
  type BatchSummary,
  EXPORT_FORMATS,
  type ExportFormat,
  type ExportOptions,
  encodePng,
  exportGlb,
  type GlbOptions,
  generate,
  type HeatMap,
  measureRun,
  type PlanOptions,
  parseSeeds,
  type RgbaImage,
  renderPlan,
  type Scene,
  type SeedRun,
  summariseBatch,
  writeBatchReport,
  writeRunsCsv,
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
  yard,
} from "../shared.ts";

const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 4));

export async function exporting(): Promise<void> {
  const { level } = await checkedClassic();
  const layouts: GlbOptions[] = [{ layout: "plain" }, { layout: "instanced" }, { layout: "merged" }];
  for (const options of layouts) assert.equal(startOf(await exportGlb(level, options)), "glTF");

  const formats: readonly ExportFormat[] = EXPORT_FORMATS;
  const scene: Scene = {
    size: [1, 1, 1],
    placements: [{ cell: [0, 0, 0], module: "floor", turns: 0, mirrored: false }],
  };
  const options: ExportOptions = { layout: "merged", pixels: 32 };
  for (const ending of [".glb", ".three.json", ".png", ".navmesh", ".navmesh.glb"]) {
    const format = formats.find((each) => each.ending === ending);
    assert.ok(format, ending);
    texts(format.label, format.ending);
    const written: Uint8Array | string = await format.write(await yard(), scene, options);
    assert.ok(written.length > 0);
  }
}

export async function drawingAPlan(): Promise<void> {
  const { level, report, navmesh } = await checkedClassic();
  const options: PlanOptions = { pixels: 64, storey: 0, marks: true, report, navmesh };
  const image: RgbaImage = renderPlan(level, options);
  const data: Uint8Array = image.data;
  assert.deepEqual([Math.max(image.width, image.height), data.length], [64, image.width * image.height * 4]);
  assert.equal(startOf(encodePng(image)), "\x89PNG");
}

export async function reportingOnSeeds(): Promise<void> {
  const { kit } = await classic();
  const size = [4, 1, 4] as const;
  const seeds: number[] = parseSeeds("1..2,7");
  assert.deepEqual(seeds, [1, 2, 7]);
  const runs: SeedRun[] = [];
  for (const seed of seeds)
    runs.push(measureRun(seed, await generate(kit, { size, seed, requirements: [{ type: "spawns" }] })));

  const [run] = runs;
  assert.ok(run.ok && run.status === "done" && run.fingerprint?.length);
  numbers(
    run.seed,
    run.attempts,
    run.solveMs,
    run.checkMs,
    ...Object.values(run.measures).map((each) => each ?? 0),
  );
  optional<string>(run.message);
  assert.equal(run.landmarks.spawn?.length, 2);
  for (const tag of ["spawn", "objective", "choke", "entrance", "key", "door", "exit"] as const)
    points(...(run.landmarks[tag] ?? []));
  const [verdict] = run.requirements;
  texts(verdict.name, verdict.measured, verdict.wanted, ...Object.keys(verdict.measures));
  booleans(run.ok, verdict.ok);

  const summary: BatchSummary = summariseBatch(runs);
  same<number[]>([summary.seeds, summary.levels, summary.passed], [3, 3, 3]);
  const [rate] = summary.requirements;
  texts(rate.name, rate.wanted);
  const spread = summary.measures.solve_ms;
  numbers(summary.distinct, rate.passed, spread.min, spread.median, spread.mean, spread.p95, spread.max);
  const heat: HeatMap | undefined = summary.heatMaps.find(({ tag }) => tag === "spawn");
  assert.ok(heat);
  numbers(heat.cells[0].x, heat.cells[0].z);
  assert.equal(
    heat.cells.reduce((sum, { count }) => sum + count, 0),
    6,
  );

  const [heading, ...rows] = writeRunsCsv(runs).trim().split(/\r?\n/);
  includesAll(heading.split(","), ["seed", "solve_ms", "check_ms"]);
  assert.equal(rows.length, 3);
  const pictures = new Map([[1, encodePng({ width: 1, height: 1, data: new Uint8Array(4) })]]);
  const report: BatchReport = {
    title: "Night build",
    size,
    space: { kit, size },
    runs,
    pictures,
    notes: ["A note"],
  };
  const html: string = writeBatchReport(report);
  assert.ok(html.includes("Night build") && html.includes("A note"));
}
