const WIDTH = 24;
const REDRAW_MS = 100;
/** From this many seconds on, the time left is shown in minutes. */
const SHOW_MINUTES_FROM = 120;
/** For a terminal that does not say how wide it is. */
const DEFAULT_COLUMNS = 80;
const ERASE_TO_END_OF_LINE = "\x1b[K";

/** Shows how far a batch is, on standard error: one line that redraws, or in a log a line for every tenth. */
export class ProgressBar {
  private readonly total: number;
  private readonly stream: NodeJS.WriteStream;
  private readonly started = performance.now();
  private drawnAt = 0;
  private done = 0;
  private failed = 0;

  constructor(total: number, stream: NodeJS.WriteStream = process.stderr) {
    this.total = total;
    this.stream = stream;
    if (stream.isTTY) this.draw();
  }

  advance(ok: boolean): void {
    this.done++;
    if (!ok) this.failed++;
    const tenth = (count: number): number => Math.floor((10 * count) / this.total);
    if (
      this.stream.isTTY
        ? performance.now() - this.drawnAt > REDRAW_MS
        : tenth(this.done) > tenth(this.done - 1)
    )
      this.draw();
  }

  clear(): void {
    if (this.stream.isTTY) this.stream.write(`\r${ERASE_TO_END_OF_LINE}`);
  }

  private draw(): void {
    const { done, total, failed, stream } = this;
    this.drawnAt = performance.now();
    const filled = Math.floor((WIDTH * done) / total);
    const seconds = Math.ceil(((this.drawnAt - this.started) / 1000 / done) * (total - done));
    const left = seconds < SHOW_MINUTES_FROM ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
    const line = `${"█".repeat(filled)}${"░".repeat(WIDTH - filled)} ${done}/${total}${failed > 0 ? `, ${failed} failed` : ""}${done > 0 && done < total ? `, ${left} left` : ""}`;
    // A line that wraps could not be redrawn.
    stream.write(
      stream.isTTY
        ? `\r${line.slice(0, (stream.columns || DEFAULT_COLUMNS) - 1)}${ERASE_TO_END_OF_LINE}`
        : `${line}\n`,
    );
  }
}
