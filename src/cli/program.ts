import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, CommanderError } from "commander";
import { InputError } from "../index.ts";
import { batchCommand } from "./batch-command.ts";
import { checkCommand } from "./check-command.ts";
import { editCommand } from "./edit-command.ts";
import { exportCommand } from "./export-command.ts";
import { generateCommand } from "./generate-command.ts";
import { initCommand } from "./init-command.ts";
import { packageFolder } from "./input.ts";
import { kitCommand } from "./kit-command.ts";
import { packCommand } from "./pack-command.ts";
import { tableCommand } from "./table-command.ts";
import { EXIT, printable, printJson } from "./terminal.ts";

/** Runs one command, and sets the exit code. */
export async function runCli(args: readonly string[]): Promise<void> {
  const { version } = JSON.parse(readFileSync(join(packageFolder(), "package.json"), "utf8"));
  const program = new Command("levelwave")
    .description("Playable 3D levels from modular kits, by Wave Function Collapse, verified on a navmesh.")
    .version(version)
    .addHelpText("after", "\nExit codes: 0 done, 1 no level found or a requirement unmet, 2 bad input.")
    .exitOverride();
  for (const command of [
    generateCommand(),
    checkCommand(),
    batchCommand(),
    exportCommand(),
    packCommand(),
    initCommand(),
    kitCommand(),
    tableCommand(),
    editCommand(),
  ]) {
    program.addCommand(command.exitOverride());
  }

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
}
