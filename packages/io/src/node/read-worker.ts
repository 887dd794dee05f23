import { PartReader } from "@kymo/io-text/internal";
import { segmentsJob } from "./ranges";
import { serveJobs } from "./serve-jobs";

// The text job reads through a file descriptor, so the table of formats, which browsers load too,
// cannot list it. That table is slow to load, so only other jobs do.
serveJobs(async (format) => {
  if (format === "text") return [segmentsJob(PartReader)];
  const { FORMATS } = await import("../formats");
  return FORMATS.find(({ name }) => name === format)?.jobs?.();
});
