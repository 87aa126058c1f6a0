import { posix, win32 } from "node:path";

/** Stands for the Chromium of @sparticuz/chromium, which has no path until it is unpacked. */
export const BUNDLED = "the bundled Chromium";

export interface Machine {
  readonly platform: string;
  readonly arch: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Where Playwright puts its own Chromium, whether or not it has been downloaded. */
  readonly playwrightPath: string;
  readonly exists: (path: string) => boolean;
}

const COMMANDS = [
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "microsoft-edge",
  "microsoft-edge-stable",
  "msedge",
  "chromium",
  "chromium-browser",
];

/** The browsers to try, best first. The one that LEVELWAVE_BROWSER names, by path or command, is the only one. */
export function browserChoices(machine: Machine): string[] {
  const { platform, arch, env, playwrightPath, exists } = machine;
  const named = env.LEVELWAVE_BROWSER;
  if (named) return [onPath(named, machine).find(exists) ?? named];
  const installed = [
    ...inApplicationFolders(machine),
    ...COMMANDS.flatMap((command) => onPath(command, machine)),
    playwrightPath,
  ].filter(exists);
  return [...new Set(installed), ...(platform === "linux" && arch === "x64" ? [BUNDLED] : [])];
}

function onPath(command: string, { platform, env }: Machine): string[] {
  const { basename, delimiter, join } = platform === "win32" ? win32 : posix;
  if (basename(command) !== command) return [];
  const file = platform === "win32" ? command.replace(/(\.exe)?$/i, ".exe") : command;
  const folders = (env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, file));
}

function inApplicationFolders({ platform, env }: Machine): string[] {
  if (platform === "darwin")
    return ["Google Chrome", "Microsoft Edge", "Chromium"].flatMap((name) =>
      ["", env.HOME ?? ""].map((root) => `${root}/Applications/${name}.app/Contents/MacOS/${name}`),
    );
  if (platform === "win32")
    return [
      "Google/Chrome/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
      "Chromium/Application/chrome.exe",
    ].flatMap((program) =>
      [env.LOCALAPPDATA, env.PROGRAMFILES, env["PROGRAMFILES(X86)"]].flatMap((root) =>
        root ? [win32.join(root, program)] : [],
      ),
    );
  return ["/opt/google/chrome/chrome", "/opt/microsoft/msedge/msedge", "/usr/bin/chromium"];
}
