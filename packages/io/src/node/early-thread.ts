import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";

/** A thread takes about as long to start as this many bytes of text take to parse. */
export const BYTES_PER_THREAD: number = 24 * 2 ** 20;

export interface StartedThread {
  readonly worker: Worker;
  /** Whether it has said that it can take jobs. */
  isReady: boolean;
}

let early: StartedThread | undefined;

/** Starts a thread that the next pool takes over, if the file is large. It keeps no process alive. */
export function startThreadFor(path: string, script: URL): void {
  try {
    if (early || availableParallelism() < 2 || statSync(path).size < 2 * BYTES_PER_THREAD) return;
    const thread: StartedThread = { worker: new Worker(script), isReady: false };
    const forget = (): void => {
      if (early === thread) early = undefined;
    };
    thread.worker.on("error", forget).on("exit", forget);
    thread.worker.once("message", () => {
      thread.isReady = true;
    });
    thread.worker.unref();
    early = thread;
  } catch {
    // Reading will report a missing file, and can do without threads.
  }
}

/** The thread that `startThreadFor` started, if no pool has taken it. */
export function takeEarlyThread(): StartedThread | undefined {
  const thread: StartedThread | undefined = early;
  early = undefined;
  thread?.worker.ref();
  return thread;
}
