import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { KymoError } from "@kymo/core";
import type { Job, WorkerPool } from "@kymo/core/reading";
import type { Reply, Request } from "./serve-jobs";

interface Task {
  readonly job: Job<unknown, unknown>;
  readonly input: unknown;
  readonly transfer: readonly ArrayBuffer[];
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

interface Thread {
  readonly worker: Worker;
  /** A task that moves memory waits for this, so its input is not lost if the thread cannot start. */
  isReady: boolean;
  task?: Task | undefined;
}

export interface PoolOptions {
  /** Counting the calling thread. The default is one for each core, up to 8. */
  readonly threads?: number | undefined;
  /** The threads' code, if it is not `read-worker.js` beside this file. */
  readonly script?: URL | undefined;
}

/**
 * A pool of Node's worker threads, which start when there is work for them. The calling thread runs
 * the jobs that find no free thread, and so all of them where threads cannot start.
 */
export class ThreadPool implements WorkerPool {
  readonly threads: number;
  readonly #script: URL | undefined;
  readonly #running = new Set<Thread>();
  readonly #waiting: Task[] = [];
  /** How many more threads may be started. One that fails is not replaced. */
  #unstarted: number;
  #isWorkingHere = false;

  constructor({ threads = Math.min(availableParallelism(), 8), script }: PoolOptions = {}) {
    this.threads = threads;
    this.#unstarted = threads - 1;
    this.#script = script;
  }

  prepare(job: Job<never, unknown>, count: number): void {
    for (let k = this.#running.size; k < count; k++) this.#start();
    for (const { worker } of this.#running)
      worker.postMessage({ load: job.name } satisfies Request);
  }

  run<Input, Output>(
    job: Job<Input, Output>,
    input: Input,
    { transfer = [] }: { readonly transfer?: readonly ArrayBuffer[] } = {},
  ): Promise<Output> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ job, input, transfer, resolve, reject });
      this.#assign();
    });
  }

  /** Ends the threads and rejects the jobs that are left. It resolves once no thread runs a job. */
  async close(): Promise<void> {
    this.#unstarted = 0;
    const threads: Thread[] = [...this.#running];
    this.#running.clear();
    for (const task of [...this.#waiting.splice(0), ...threads.map(({ task }) => task)]) {
      task?.reject(new Error(`the pool was closed before the job ${task.job.name} had ended`));
    }
    await Promise.all(
      threads.map(({ worker, task }) => {
        const ended: Promise<number> = worker.terminate();
        return task ? ended : undefined;
      }),
    );
  }

  #assign(): void {
    while (this.#waiting.length > 0) {
      const thread = [...this.#running].find(({ task }) => !task) ?? this.#start();
      if (!thread) {
        void this.#workHere();
        return;
      }
      thread.task = this.#waiting.shift();
      if (thread.isReady || !thread.task?.transfer.length) this.#send(thread);
    }
  }

  async #workHere(): Promise<void> {
    if (this.#isWorkingHere) return;
    this.#isWorkingHere = true;
    while (this.#waiting.length > 0) {
      // The pause lets threads that have finished take their next jobs first.
      await new Promise(setImmediate);
      const task: Task | undefined = this.#waiting.shift();
      try {
        task?.resolve(await task.job.run(task.input));
      } catch (error) {
        task?.reject(error);
      }
    }
    this.#isWorkingHere = false;
  }

  #send(thread: Thread): void {
    if (!thread.task) return;
    const { job, input, transfer, reject } = thread.task;
    try {
      thread.worker.postMessage({ run: job.name, input } satisfies Request, transfer);
    } catch (error) {
      thread.task = undefined;
      reject(error);
    }
  }

  #receive(thread: Thread, reply: Reply): void {
    if (!this.#running.has(thread)) return;
    if (reply === "ready") {
      thread.isReady = true;
      if (thread.task?.transfer.length) this.#send(thread);
    } else {
      if ("output" in reply) thread.task?.resolve(reply.output);
      else thread.task?.reject("code" in reply ? new KymoError(reply.code, reply) : reply.error);
      thread.task = undefined;
    }
    this.#assign();
  }

  #lose(thread: Thread, cause: unknown): void {
    if (!this.#running.delete(thread)) return;
    const { task, isReady } = thread;
    if (task && !isReady) this.#waiting.unshift(task);
    else task?.reject(new Error(`a thread died during the job ${task.job.name}`, { cause }));
    this.#assign();
  }

  #start(): Thread | undefined {
    if (this.#unstarted <= 0) return undefined;
    this.#unstarted--;
    try {
      const worker = new Worker(this.#script ?? new URL("./read-worker.js", import.meta.url));
      const thread: Thread = { worker, isReady: false };
      this.#running.add(thread);
      worker.on("message", (reply: Reply) => this.#receive(thread, reply));
      worker.on("error", (error) => this.#lose(thread, error));
      worker.on("exit", (code) => this.#lose(thread, code));
      return thread;
    } catch {
      // A bundle may have no URL, and a process may be denied threads.
      return undefined;
    }
  }
}
