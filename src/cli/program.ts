import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, CommanderError } from "commander";
import { InputError } from "../index.ts";
import { saveCache } from "./cached-files.ts";
import { packageFolder } from "./package-folder.ts";
import { EXIT, printable, printJson } from "./terminal.ts";

/** In the order of the help. Each is loaded only when it is run or listed. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["generate", async () => (await import("./generate-command.ts")).generateCommand()],
  ["check", async () => (await import("./check-command.ts")).checkCommand()],
  ["batch", async () => (await import("./batch-command.ts")).batchCommand()],
  ["export", async () => (await import("./export-command.ts")).exportCommand()],
  ["pack", async () => (await import("./pack-command.ts")).packCommand()],
  ["bake", async () => (await import("./bake-command.ts")).bakeCommand()],
  ["init", async () => (await import("./init-command.ts")).initCommand()],
  ["kit", async () => (await import("./kit-command.ts")).kitCommand()],
  ["table", async () => (await import("./table-command.ts")).tableCommand()],
  ["edit", async () => (await import("./edit-command.ts")).editCommand()],
]);

/** Runs one command, and sets the exit code. */
export async function runCli(args: readonly string[]): Promise<void> {
  const { version } = JSON.parse(readFileSync(join(packageFolder(), "package.json"), "utf8"));
  const program = new Command("levelwave")
    .description("Playable 3D levels from modular kits, by Wave Function Collapse, verified on a navmesh.")
    .version(version)
    .addHelpText("after", "\nExit codes: 0 done, 1 no level found or a requirement unmet, 2 bad input.")
    .exitOverride();
  const named = COMMANDS.get(args[0]);
  for (const load of named ? [named] : COMMANDS.values()) program.addCommand((await load()).exitOverride());

  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    if (!(error instanceof InputError || error instanceof CommanderError)) throw error;
    // Commander has already printed the message of its own errors.
    if (error instanceof InputError) console.error(printable(error.message));
    if (args.includes("--json")) printJson({ ok: false, status: "bad-input", message: error.message });
    process.exitCode = EXIT.badInput;
  }
  await saveCache();
}
