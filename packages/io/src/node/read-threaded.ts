import { setImmediate as pause } from "node:timers/promises";
import type { Log } from "@kymo/core";
import type { Job, WorkerPool } from "@kymo/core/reading";
import {
  PartReader,
  type TextOptions,
  type TextPart,
  type TextPlan,
  TextReader,
} from "@kymo/io-text";
import type { OpenOptions } from "../options";
import { feed, findBounds, parseRuns, type Run, type Segments, segmentsJob, take } from "./ranges";

export interface Threading extends Pick<OpenOptions, "onProgress"> {
  readonly size: number;
  readonly pool: WorkerPool;
  /** How many of the pool's threads to use. The calling thread is one of them. */
  readonly threads: number;
  /** The bytes that a thread takes at a time. */
  readonly step?: number;
}

const parseSegments: Job<Segments, Run[]> = segmentsJob(PartReader);

/** Called after each step with the bytes read so far. It lets other tasks run. */
type Report = (bytes: number) => Promise<void>;

/**
 * Reads an uncompressed text file on several threads. This thread reads on from the head while the
 * others take later ranges. If their parts might not give what one thread gives, or one of them
 * fails, it reads on to the end, so warnings and errors are always those of one thread.
 */
export async function readThreaded(
  fd: number,
  { size, pool, threads, step = Math.max(2 ** 20, Math.ceil(size / 1024)), onProgress }: Threading,
  options: TextOptions,
): Promise<Log> {
  pool.prepare(parseSegments, threads - 1);
  let reported = 0;
  const report: Report = (bytes) => {
    if (bytes > reported) onProgress?.({ bytes, total: size });
    reported = Math.max(reported, bytes);
    return pause();
  };
  const reader = new TextReader(options);
  let at = 0;
  const readOn = async (isDone: () => boolean): Promise<void> => {
    for (let from = -1; from < at && !isDone(); await report(at)) {
      from = at;
      at = feed(fd, reader, at, at + step);
    }
  };
  await readOn(() => reader.hasHead);
  const plan: TextPlan | undefined = reader.plan({ growth: size / at });
  if (plan && at < size) {
    const bounds: number[] = findBounds(fd, at, size, step);
    const taken = new Int32Array(new SharedArrayBuffer(4 * (bounds.length - 1)));
    const segments: Segments = { fd, plan, bounds, taken };
    let own = 0;
    take(segments, own);
    // A job that fails gives no runs. This thread then reads those rows, and meets any error itself.
    const shares: Promise<Run[]>[] = Array.from({ length: threads - 1 }, () =>
      pool.run(parseSegments, segments).catch(() => []),
    );
    try {
      do {
        at = feed(fd, reader, at, bounds[own + 1]);
        await report(bytesTaken(segments));
      } while (take(segments, ++own));
      const parts: TextPart[] | undefined = await parseRest(segments, own, { shares, report });
      if (parts && at === bounds[own] && reader.canJoin(parts)) {
        await report(size);
        return reader.end(parts, { consume: true });
      }
    } finally {
      // With no segment left to take, the jobs stop.
      taken.fill(1);
    }
  }
  await readOn(() => false);
  return reader.end([], { consume: true });
}

function bytesTaken({ bounds, taken }: Segments): number {
  return taken.reduce((sum, is, k) => sum + is * (bounds[k + 1] - bounds[k]), bounds[0]);
}

/** The parts from segment `first` to the file's end, or undefined if one could not be parsed. */
async function parseRest(
  segments: Segments,
  first: number,
  { shares, report }: { shares: readonly Promise<Run[]>[]; report: Report },
): Promise<TextPart[] | undefined> {
  const runs: Run[] = [];
  const steps: Generator<Run | undefined> = parseRuns(segments, PartReader);
  for (let isDone = false; !isDone; await report(bytesTaken(segments))) {
    try {
      const next: IteratorResult<Run | undefined> = steps.next();
      isDone = next.done === true;
      if (next.value) runs.push(next.value);
    } catch {
      // An earlier row may hold another error, and this one may come from a cut inside quotes.
      return undefined;
    }
  }
  // Wait only until every segment is accounted for: a thread that is slow to start has taken none.
  const pending = new Set<Promise<void>>();
  for (const share of shares) {
    const arrival: Promise<void> = share.then((theirs) => {
      runs.push(...theirs);
      pending.delete(arrival);
    });
    pending.add(arrival);
  }
  while (runs.reduce((sum, run) => sum + run.end - run.first, first) < segments.taken.length) {
    if (pending.size === 0) return undefined;
    await Promise.race(pending);
  }
  return runs.sort((a, b) => a.first - b.first).map(({ part }) => part);
}
