import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Command, type OptionValues } from "commander";
import { InputError } from "../index.ts";
import { resolveSceneName } from "./input.ts";
import { packageFolder } from "./package-folder.ts";
import { type EditorServer, type EditorServerOptions, startEditorServer } from "./server/editor-server.ts";
import { ServedProject } from "./server/served-project.ts";
import { BUNDLED_FOLDERS } from "./server/write-guards.ts";
import { printable, styled } from "./terminal.ts";
import { wholeNumber } from "./whole-number.ts";

/** Browsers store unsaved work separately for each port, so the same port is tried first every time. */
const DEFAULT_PORT = 5747;
const PORTS_TO_TRY = 20;
const MAX_PORT = 65_535;

export function editCommand(): Command {
  return new Command("edit")
    .description("Serve the editor on 127.0.0.1")
    .argument("[input]", "a scene, a kit, a folder or file of meshes, or a bundled scene's name")
    .option(
      "--port <n>",
      `the port; 0 takes any (default: the first free one from ${DEFAULT_PORT})`,
      wholeNumber(0, MAX_PORT),
    )
    .option("--no-open", "do not open a browser")
    .action(run);
}

async function run(input: string | undefined, flags: OptionValues): Promise<void> {
  // A bundled scene opens as an example, so that Save never writes into the package.
  const isExample = input !== undefined && resolveSceneName(input) !== input;
  const project = input === undefined || isExample ? undefined : await ServedProject.open(input);
  const folder = join(packageFolder(), "dist", "editor");
  if (!existsSync(join(folder, "index.html")))
    throw new InputError("The editor is not built. Run `npm run build` first.", { file: folder });
  // The package leaves out the editor's copy of its examples.
  const mounts = Object.fromEntries(
    BUNDLED_FOLDERS.map((name) => [`/examples/${name}`, join(packageFolder(), name)]),
  );
  const workFolder = process.cwd();

  const ports =
    flags.port === undefined
      ? Array.from({ length: PORTS_TO_TRY }, (_, at) => DEFAULT_PORT + at)
      : [flags.port];
  const url =
    (await listen({ folder, mounts, project, workFolder }, ports)).url +
    (isExample ? `?example=${input}` : "");
  console.log(`The editor is at ${styled("bold", url)}`);
  if (project) console.log(`Save writes ${printable(project.sceneFile)}`);
  else console.log(`Levels are saved in ${printable(workFolder)}`);
  console.log("Press Ctrl+C to stop.");
  if (flags.open && process.stdout.isTTY) openBrowser(url);
}

async function listen(
  options: Omit<EditorServerOptions, "port">,
  ports: readonly number[],
): Promise<EditorServer> {
  for (const port of ports) {
    try {
      return await startEditorServer({ ...options, port });
    } catch (error) {
      if (!["EADDRINUSE", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
  }
  throw new InputError(`Port ${ports[0]} is taken or not allowed. Name another with --port.`);
}

function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ["open"],
    win32: ["rundll32", "url.dll,FileProtocolHandler"],
  };
  const [command, ...args] = openers[process.platform] ?? ["xdg-open"];
  // A failure is ignored, since the address has been printed.
  spawn(command, [...args, url], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}
