import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const REPORT_PEAK = fileURLToPath(new URL("report-peak.cjs", import.meta.url));

export interface MeasuredProcess {
  readonly output: string;
  readonly ms: number;
  readonly peakMegabytes: number;
}

/** Runs Node with these arguments in a process of its own. Throws if that fails. */
export function measureProcess(args: readonly string[], env = process.env): MeasuredProcess {
  const start = performance.now();
  const printed = execFileSync(process.execPath, ["--require", REPORT_PEAK, ...args], { env, stdio: "pipe" });
  const ms = performance.now() - start;
  const [output, peak] = printed.toString().split("peak kB");
  return { output, ms, peakMegabytes: (Number(peak) * 1024) / 1e6 };
}
