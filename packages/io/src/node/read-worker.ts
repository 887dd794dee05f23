import { parentPort } from "node:worker_threads";
import { type Job, parseRuns } from "./ranges";

/** Adds the memory of all typed arrays in plain data, so that it is moved and not copied. */
function collectBuffers(value: unknown, buffers: Set<ArrayBuffer>): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) buffers.add(value.buffer as ArrayBuffer);
  else if (typeof value === "object" && value !== null) {
    for (const inner of Object.values(value)) collectBuffers(inner, buffers);
  }
  return buffers;
}

// An error ends the thread. The main thread then reads those rows itself, and meets it in its place.
parentPort?.once("message", (job: Job) => {
  for (const run of parseRuns(job)) {
    if (run) parentPort?.postMessage(run, [...collectBuffers(run, new Set())]);
  }
});
