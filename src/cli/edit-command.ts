import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Command, type OptionValues } from "commander";
import { InputError } from "../index.ts";
import { orBundled, packageFolder } from "./input.ts";
import { type EditorServer, type EditorServerOptions, startEditorServer } from "./server/editor-server.ts";
import { ServedProject } from "./server/served-project.ts";
import { plain, styled } from "./terminal.ts";
import { wholeNumber } from "./whole-number.ts";

/** Browsers keep unsaved work by port, so it pays to come back to the same one. */
const USUAL_PORT = 5747;
const PORTS_TO_TRY = 20;

export function editCommand(): Command {
  return new Command("edit")
    .description("Serve the editor on 127.0.0.1")
    .argument("[input]", "a scene, a kit, a folder or file of meshes, or a bundled scene's name")
    .option(
      "--port <n>",
      `the port; 0 takes any (default: the first free one from ${USUAL_PORT})`,
      wholeNumber(0, 65_535),
    )
    .option("--no-open", "do not open a browser")
    .action(run);
}

async function run(input: string | undefined, flags: OptionValues): Promise<void> {
  // A bundled scene opens as an example, so that Save never writes into the package.
  const isExample = input !== undefined && orBundled(input) !== input;
  const project = input === undefined || isExample ? undefined : await ServedProject.open(input);
  const folder = join(packageFolder(), "dist", "editor");
  if (!existsSync(join(folder, "index.html")))
    throw new InputError("The editor is not built. Run `npm run build` first.", { file: folder });

  const ports =
    flags.port === undefined
      ? Array.from({ length: PORTS_TO_TRY }, (_, at) => USUAL_PORT + at)
      : [flags.port];
  const url = (await listen({ folder, project }, ports)).url + (isExample ? `?example=${input}` : "");
  console.log(`The editor is at ${styled("bold", url)}`);
  if (project) console.log(`Save writes ${plain(project.sceneFile)}`);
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
  // Without a browser to open, the address is on the screen all the same.
  spawn(command, [...args, url], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}
