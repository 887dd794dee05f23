import type { Streams } from "./terminal";
import { widthOf } from "./text-width";

/** Shows how far a job has come, if it turns out long and standard error is a terminal. */
export interface ProgressBar {
  update(done: number, total: number | undefined): void;
  /** Erases the bar. */
  finish(): void;
}

const DELAY_MS = 300;
const REDRAW_MS = 80;
const WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

export function progressBar(
  { stderr }: Streams,
  verb: string,
  describe: (amount: number) => string,
): ProgressBar {
  let next: number = performance.now() + DELAY_MS;
  let isShown = false;
  return {
    update(done: number, total: number | undefined): void {
      if (!stderr.isTTY || performance.now() < next) return;
      next = performance.now() + REDRAW_MS;
      isShown = true;
      const amount: string = total ? `${describe(done)} of ${describe(total)}` : describe(done);
      // A line that wraps could not be erased.
      const room: number = widthOf(stderr) - 1;
      const width: number = Math.min(WIDTH, room - `${verb} [] ${amount}`.length);
      const filled: number = total ? Math.round(width * Math.min(done / total, 1)) : 0;
      const bar: string = total && width > 0 ? `[${"#".repeat(filled).padEnd(width, "-")}] ` : "";
      stderr.write(CLEAR_LINE + `${verb} ${bar}${amount}`.slice(0, room));
    },
    finish(): void {
      if (isShown) stderr.write(CLEAR_LINE);
    },
  };
}
