import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, it, onTestFinished, vi } from "vitest";
import { ProgressBar } from "../../src/cli/progress-bar.ts";
import { levelwave, project, ROOT } from "./run-cli.ts";

function rowsOf(file) {
  const [header, ...rows] = readFileSync(file, "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}

it("saves a shard's levels as generate would, with runs.csv and a report", async () => {
  const { at, scene } = project();
  const input = scene("scene.json", { requirements: ["competitive"] });
  const args = ["--seeds", "1..8", "--shard", "2/3", "--workers", "2", "--out", at("out"), "--json"];
  const { code, stdout } = await levelwave("batch", input, ...args);
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { ok: true, seeds: 3, passed: 3, failedSeeds: [] }]);
  expect(readdirSync(at("out"))).toEqual([
    "report.html",
    "runs.csv",
    "seed-2.json",
    "seed-5.json",
    "seed-8.json",
  ]);

  const rows = rowsOf(at("out/runs.csv"));
  expect(rows).toMatchObject(
    ["2", "5", "8"].map((seed) => ({ seed, ok: "true", chokes: "true", spawns_count: "2" })),
  );
  expect(rows.every((row) => row.solve_ms > 0 && row.check_ms > 0)).toBe(true);
  expect(readFileSync(at("out/report.html"), "utf8").match(/src="data:image\/jpeg;base64,/g)).toHaveLength(3);

  await levelwave("generate", input, "--seed", "5", "--out", at("out/alone.json"));
  expect(readFileSync(at("out/seed-5.json"), "utf8")).toBe(readFileSync(at("out/alone.json"), "utf8"));
});

it("exits with 1 when seeds fail, says why, and drops their files from an earlier batch", async () => {
  const { at, scene } = project();
  const constraints = ["Prf1", "Prf2"].map((module) => ({ type: "pin", cell: [0, 0, 0], module }));
  mkdirSync(at("out"));
  writeFileSync(at("out/seed-1.json"), "old");
  const args = ["--seeds", "1..2", "--workers", "1", "--out", at("out")];
  const { code, stdout } = await levelwave("batch", scene("scene.json", { constraints }), ...args);
  expect(code).toBe(1);
  expect(stdout).toMatch(/0 of 2 seeds pass\n\nFailed: 1, 2\nSeed 1: No level exists/);
  expect(readdirSync(at("out"))).toEqual(["report.html", "runs.csv"]);
  expect(rowsOf(at("out/runs.csv"))[0]).toMatchObject({ ok: "false", status: "impossible" });
});

it("reports bad input that only a worker finds", async () => {
  const { at, scene } = project();
  const args = ["--seeds", "1..4", "--workers", "1", "--out", at("out")];
  const { code, stderr } = await levelwave("batch", scene("scene.json", { fallback: "flor" }), ...args);
  expect([code, readdirSync(at("out"))]).toEqual([2, []]);
  expect(stderr).toMatch(/^.*scene.json: fallback: The kit has no module "flor".\n$/);
});

// Windows cannot send another process a Ctrl-C.
it.skipIf(process.platform === "win32")("keeps the finished seeds on Ctrl-C", async () => {
  const { at } = project();
  const args = [
    "batch",
    "classic",
    "--size",
    "4x1x4",
    "--unsteered",
    "--seeds",
    "1..100000",
    "--workers",
    "1",
    "--out",
    at("out"),
  ];
  const child = spawn(process.execPath, ["--import", "tsx", "src/cli/main.ts", ...args], {
    cwd: ROOT,
    stdio: "ignore",
  });
  onTestFinished(() => child.kill("SIGKILL"));
  await vi.waitUntil(() => existsSync(at("out/seed-3.json")), { timeout: 100_000 });
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);

  const rows = rowsOf(at("out/runs.csv"));
  expect(rows.length).toBeGreaterThanOrEqual(3);
  expect(readdirSync(at("out")).sort()).toEqual(
    ["report.html", "runs.csv", ...rows.map(({ seed }) => `seed-${seed}.json`)].sort(),
  );
  expect(readFileSync(at("out/report.html"), "utf8")).toContain(
    `stopped with ${100_000 - rows.length} to go`,
  );
  // Unsteered, the requirements still judge.
  expect(rows.slice(0, 3).map(({ ok }) => ok)).toEqual(["false", "false", "false"]);
});

it("shows progress in one line on a terminal, and by tenths in a log", () => {
  const written = (isTTY) => {
    let text = "";
    const bar = new ProgressBar(200, { isTTY, columns: 30, write: (more) => (text += more) });
    for (let seed = 0; seed < 200; seed++) bar.advance(seed !== 7);
    bar.clear();
    return text;
  };
  const log = written(false).trimEnd().split("\n");
  expect([log.length, log[9]]).toEqual([10, `${"█".repeat(24)} 200/200, 1 failed`]);
  expect(written(true)).not.toContain("\n");
  expect(written(true).startsWith(`\r${"░".repeat(24)} 0/20\x1b[K`)).toBe(true);
});
