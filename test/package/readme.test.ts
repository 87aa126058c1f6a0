import { cpSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, it } from "vitest";
import { checkout, runLine } from "./project.ts";
import { commandsOf, readBlocks } from "./samples.ts";

it("the README's commands succeed, in order, in a new folder", async () => {
  const project = inject("project");
  const commands = commandsOf(readBlocks(join(checkout, "README.md"))).filter((line) =>
    /^npx levelwave (?!edit)/.test(line),
  );
  expect(commands).not.toEqual([]);
  const folder = mkdtempSync(join(project, "commands-"));
  cpSync(join(checkout, "assets", "keep"), join(folder, "my-download"), { recursive: true });
  for (const line of commands) await runLine(project, folder, line);
});
