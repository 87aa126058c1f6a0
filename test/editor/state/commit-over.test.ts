import { expect, it, onTestFinished } from "vitest";
import { commit, commitOver, currentProject, useProjects } from "../../../src/editor/state/project-store.ts";

it("refuses a task's result if the project was edited while the task ran", () => {
  onTestFinished(() => useProjects.setState(useProjects.getInitialState()));
  const withSeed = (seed) => ({ source: { id: "a", name: "a", kind: "dropped" }, scene: { seed } });
  commit("Open", withSeed(1));
  const before = currentProject();
  commit("Change the seed", withSeed(2));
  expect(() => commitOver(before, "Change to Bomb", withSeed(3))).toThrow("changed meanwhile");
  expect(currentProject().scene.seed).toBe(2);
  commitOver(currentProject(), "Change to Bomb", withSeed(3));
  expect(currentProject().scene.seed).toBe(3);
});
