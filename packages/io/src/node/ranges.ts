import { readSync } from "node:fs";
import { setImmediate as pause } from "node:timers/promises";
import { isMainThread } from "node:worker_threads";
import type { Job } from "@kymo/core/reading";
import type { TextPart, TextPlan } from "@kymo/io-text";

/** The rest of a text file, cut at line ends into segments that threads take one at a time. */
export interface Segments {
  readonly fd: number;
  readonly plan: TextPlan;
  /** Where each segment starts, and where the last ends. */
  readonly bounds: readonly number[];
  /** For each segment, 1 once a thread has taken it. The threads share this memory. */
  readonly taken: Int32Array;
}

/** The rows of the segments from `first` up to `end`. */
export interface Run {
  readonly first: number;
  readonly end: number;
  readonly part: TextPart;
}

interface Sink {
  write(chunk: Uint8Array): void;
}

/** `PartReader`. The main thread has it loaded already, and workers take a copy that loads faster. */
type ReaderClass = new (plan: TextPlan) => Sink & { end(): TextPart };

const LF = 10;
const SEARCH_BYTES: number = 2 ** 14;
// Small enough to stay in the processor's cache. Reads can share it, because `feed` never waits.
let buffer: Uint8Array | undefined;

/** Hands a range of the file to `sink`. Returns where it stopped, which is early at the file's end. */
export function feed(fd: number, sink: Sink, from: number, to: number): number {
  buffer ??= new Uint8Array(2 ** 18);
  let at: number = from;
  while (at < to) {
    const count: number = readSync(fd, buffer, 0, Math.min(buffer.length, to - at), at);
    if (count === 0) break;
    sink.write(buffer.subarray(0, count));
    at += count;
  }
  return at;
}

/** Cuts a range about every `step` bytes, after an LF. A cut is left out if no LF is near. */
export function findBounds(fd: number, from: number, to: number, step: number): number[] {
  const window = new Uint8Array(SEARCH_BYTES);
  const bounds: number[] = [from];
  for (let at = from + step; at < to; at += step) {
    const found: number = window.subarray(0, readSync(fd, window, 0, SEARCH_BYTES, at)).indexOf(LF);
    if (found < 0 || at + found + 1 >= to) continue;
    at += found + 1;
    bounds.push(at);
  }
  return [...bounds, to];
}

export function take({ taken }: Segments, segment: number): boolean {
  return segment < taken.length && Atomics.compareExchange(taken, segment, 0, 1) === 0;
}

/** The middle of the longest stretch of free segments. Another thread will reach its first half. */
function nextStart({ taken }: Segments): number | undefined {
  let longest = 0;
  let start: number | undefined;
  for (let k = 0, length = 0; k < taken.length; k++) {
    length = Atomics.load(taken, k) === 0 ? length + 1 : 0;
    if (length <= longest) continue;
    longest = length;
    start = k - ((length - 1) >> 1);
  }
  return start;
}

/**
 * Parses free segments until none is left, going on from each to the next for as long as it can, so
 * that the runs are few. It yields after each segment, and yields each run.
 */
export function* parseRuns(segments: Segments, Reader: ReaderClass): Generator<Run | undefined> {
  const { fd, plan, bounds } = segments;
  for (let first = nextStart(segments); first !== undefined; first = nextStart(segments)) {
    if (!take(segments, first)) continue;
    const reader = new Reader(plan);
    let end: number = first;
    do {
      if (feed(fd, reader, bounds[end], bounds[end + 1]) < bounds[end + 1]) {
        throw new RangeError("the file has shrunk");
      }
      yield undefined;
    } while (take(segments, ++end));
    yield { first, end, part: reader.end() };
  }
}

/** A thread's share of the file. On the main thread it lets other tasks run between segments. */
export function segmentsJob(Reader: ReaderClass): Job<Segments, Run[]> {
  return {
    name: "text/segments",
    async run(segments: Segments): Promise<Run[]> {
      const runs: Run[] = [];
      for (const run of parseRuns(segments, Reader)) {
        if (run) runs.push(run);
        else if (isMainThread) await pause();
      }
      return runs;
    },
  };
}
