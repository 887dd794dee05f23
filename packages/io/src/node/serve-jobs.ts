import { parentPort } from "node:worker_threads";
import type { ErrorCode, KymoError, Phrase } from "@kymo/core";
import type { Job } from "@kymo/core/reading";

export type Request = { readonly load: string } | { readonly run: string; readonly input: unknown };

/** A `KymoError` is sent as its fields, because cloning an error keeps only the message. */
export type Reply =
  | "ready"
  | { readonly output: unknown }
  | { readonly error: unknown }
  | (Phrase & { readonly code: ErrorCode });

type AnyJob = Job<never, unknown>;

/** Adds the memory of all typed arrays in plain data, so that it is moved and not copied. */
function collectBuffers(value: unknown, buffers: Set<ArrayBuffer>): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) {
    if (value.buffer instanceof ArrayBuffer) buffers.add(value.buffer);
  } else if (typeof value === "object" && value !== null) {
    for (const inner of Object.values(value)) collectBuffers(inner, buffers);
  }
  return buffers;
}

function replyOfError(error: unknown): Reply {
  // It is known by its name, as a thread that only parses text does not load core.
  if (!(error instanceof Error && error.name === "KymoError")) return { error };
  const { code, message, options } = error as KymoError;
  return { code, message, options };
}

/** Makes this thread a worker of a `ThreadPool`. `jobsOf` loads the jobs of a format. */
export function serveJobs(
  jobsOf: (format: string) => Promise<readonly AnyJob[] | undefined>,
): void {
  async function find(name: string): Promise<AnyJob> {
    const job = (await jobsOf(name.split("/")[0]))?.find((one) => one.name === name);
    if (job) return job;
    throw new Error(`no format lists a job named ${name}`);
  }
  parentPort?.on("message", async (request: Request) => {
    // A job that cannot be loaded is reported when it is run.
    if ("load" in request) return void find(request.load).catch(() => undefined);
    try {
      const output: unknown = await (await find(request.run)).run(request.input as never);
      parentPort?.postMessage({ output } satisfies Reply, [...collectBuffers(output, new Set())]);
    } catch (error) {
      parentPort?.postMessage(replyOfError(error));
    }
  });
  parentPort?.postMessage("ready" satisfies Reply);
}
