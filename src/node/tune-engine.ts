import { setFlagsFromString } from "node:v8";

/**
 * V8's defaults suit a server, which runs for long. A command ends within a second or so, by when most of what the
 * optimiser has started on would never be used. So it starts later and inlines less, and the young heap grows at once.
 */
const FLAGS_OF_V8_11 = [
  "--interrupt-budget=150000",
  "--max-inlined-bytecode-size-cumulative=200",
  "--no-turbo-loop-peeling",
  "--wasm-tiering-budget=2000000000",
  "--wasm-lazy-validation",
  "--semi-space-growth-factor=16",
];

/** Only for Node 20: later versions have a quick optimiser for code that has just started, and other flags. */
export function tuneEngine(): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString(FLAGS_OF_V8_11.join(" "));
}
