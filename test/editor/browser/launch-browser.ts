import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { type Browser, chromium } from "playwright-core";
import { BUNDLED, browserChoices } from "./browser-choices.ts";

const SOFTWARE_WEBGL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--ignore-gpu-blocklist"];

const ADVICE =
  "Install Chrome, Edge or Chromium (`npx playwright-core install chromium` downloads one), or set LEVELWAVE_BROWSER to its path.";

/** For `addInitScript`. Software WebGL spends most of its time on pixels, which few tests read. */
export const INTERCEPT_DRAWS = { path: fileURLToPath(new URL("intercept-draws.js", import.meta.url)) };

/** `flags` are added to Chromium's command line. */
export async function launchBrowser(flags: string[] = []): Promise<Browser> {
  return (await launchFirstWorking(flags)).browser;
}

/** Warns of each browser that was found but did not start. If none starts, the error is one line. */
export async function launchFirstWorking(
  flags: string[] = [],
): Promise<{ browser: Browser; executablePath: string }> {
  const { platform, arch, env } = process;
  const playwrightPath = chromium.executablePath();
  const failures: string[] = [];
  for (const choice of browserChoices({ platform, arch, env, playwrightPath, exists: existsSync })) {
    try {
      const executablePath =
        choice === BUNDLED ? await (await import("@sparticuz/chromium")).default.executablePath() : choice;
      const browser = await chromium.launch({ executablePath, args: [...SOFTWARE_WEBGL, ...flags] });
      for (const failure of failures) console.warn(`${failure} Using ${choice} instead.`);
      return { browser, executablePath };
    } catch (error) {
      failures.push(`Could not start ${choice} (${reasonOf(error as Error)}).`);
    }
  }
  if (env.LEVELWAVE_BROWSER) throw new Error(`LEVELWAVE_BROWSER: ${failures[0]}`);
  throw new Error(`${failures.join(" ") || "Found no browser to test in."} ${ADVICE}`);
}

/** Playwright's message holds its whole log. The browser's last complaint, such as a missing library, says most. */
function reasonOf({ message }: Error): string {
  const text = stripVTControlCharacters(message);
  const complaint = [...text.matchAll(/\[err\] *(\S.*)/g)].at(-1)?.[1];
  return (complaint ?? text.split("\n")[0].replace("browserType.launch: ", "")).trim();
}
