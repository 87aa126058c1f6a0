import { fileURLToPath } from "node:url";
import type { Browser } from "playwright-core";
import { INTERCEPT_DRAWS } from "../../test/editor/browser/launch-browser.ts";

export interface Visit {
  /** From the start of the navigation until the first frame with the level is finished. */
  readonly shownMs: number;
  /** In that frame. */
  readonly calls: number;
  /** The longest task of the page's main thread, less its waits for the graphics driver. */
  readonly longestTaskMs: number;
  /** The longest task, with those waits. */
  readonly longestWholeTaskMs: number;
  /** The most processor time that a task took, with nothing taken off. Other programs hardly change it. */
  readonly busiestTaskMs: number;
}

/** An event of Chromium's trace. Times are in microseconds. */
interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  readonly ts: number;
  readonly dur?: number;
  /** The processor time of its thread. */
  readonly tdur?: number;
}

const VIEWPORT = { width: 640, height: 360 };
const CATEGORIES = ["disabled-by-default-devtools.timeline", "blink.user_timing"];

/** Opens a page in a new context, so with empty caches, and traces it until it has drawn a frame. */
export async function visit(browser: Browser, url: string): Promise<Visit> {
  const page = await browser.newPage({ viewport: VIEWPORT });
  try {
    const failed = new Promise<never>((_, reject) => page.on("pageerror", reject));
    await page.addInitScript(INTERCEPT_DRAWS);
    await page.addInitScript({ path: fileURLToPath(new URL("watch-page.js", import.meta.url)) });
    await browser.startTracing(page, { categories: CATEGORIES });
    await page.goto(url, { waitUntil: "commit" });
    const drawn = page.waitForFunction("window.firstFrame", undefined, { polling: 200, timeout: 120_000 });
    const frame = (await (await Promise.race([drawn, failed])).jsonValue()) as Pick<
      Visit,
      "shownMs" | "calls"
    >;
    const { traceEvents } = JSON.parse(`${await browser.stopTracing()}`);
    return { ...frame, ...longestTasks(traceEvents) };
  } finally {
    await page.close();
  }
}

function longestTasks(events: readonly TraceEvent[]): Omit<Visit, "shownMs" | "calls"> {
  const waits = events.filter(({ name }) => name === "wait" || name === "resume");
  const [{ pid, tid }] = waits;
  const tasks = events.filter((event) => event.name === "RunTask" && event.pid === pid && event.tid === tid);
  const waitedIn = ({ ts: start, dur = 0 }: TraceEvent): number =>
    waits
      .filter(({ ts }) => ts >= start && ts <= start + dur)
      .reduce((sum, { name, ts }) => sum + (name === "resume" ? ts - start : start - ts), 0);
  const longest = (length: (task: TraceEvent) => number): number => Math.max(...tasks.map(length)) / 1000;
  return {
    longestTaskMs: longest((task) => (task.dur ?? 0) - waitedIn(task)),
    longestWholeTaskMs: longest(({ dur = 0 }) => dur),
    busiestTaskMs: longest(({ tdur = 0 }) => tdur),
  };
}
