import { expect, it } from "vitest";
import { narrowDoorwayScene } from "./narrow-doorway.ts";
import { levelwave } from "./run-cli.ts";

const WHY = 'the doorway of "arch" at [1, 0, 0] is 0.7 m wide, and the agent needs 1.0 m';

it("says at the top that a spawn cannot reach an objective, and exits as if it could", async () => {
  const { code, stdout } = await levelwave("check", narrowDoorwayScene());
  expect(code).toBe(0);
  expect(stdout.split("\n")[0]).toContain("passes, but a spawn cannot reach an objective");
  expect(stdout).toContain(WHY);
});

it("fails the same level if a route is required, and says why", async () => {
  const { code, stdout } = await levelwave(
    "check",
    narrowDoorwayScene({ requirements: [{ type: "routes" }] }),
  );
  expect(code).toBe(1);
  expect(stdout).toContain(WHY);
});

it("counts the scenes with a warning among many", async () => {
  const slim = narrowDoorwayScene({ kitOptions: { agent: { radius: 0.25 } } });
  const { code, stdout } = await levelwave("check", narrowDoorwayScene(), slim);
  expect(code).toBe(0);
  expect(stdout).toContain("2 of 2 scenes pass, 1 of them with a warning.");
});

it("takes the agent's drop and jump from --agent", async () => {
  const { stdout } = await levelwave("kit", "classic", "--agent", "0.4,1.8,0.4,45,2,1");
  expect(stdout).toContain("slope 45°, drop 2 m, jump 1 m");
});
