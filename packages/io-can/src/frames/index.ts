import { KymoError, type Warning } from "@kymo/core";
import { isOutOfMemory, momentInZone, readFailure } from "@kymo/core/internal";
import type { CanFrames } from "../frame-table";
import { type CsvLayout, findCsvLayout } from "../head/csv-layout";
import { type FrameFormat, firstLines, frameFormatOf, HEAD_BYTES } from "../head/recognise";
import { AscReader } from "./asc";
import { CandumpReader } from "./candump";
import { CsvReader } from "./csv";
import { type FrameOptions, type FrameProblems, type FrameReader, frameProblems } from "./reader";
import { TrcReader } from "./trc";

export type { FrameOptions } from "./reader";

/** A log's frames in file order, before any repair of their clock. */
export interface FrameFile {
  readonly frames: CanFrames;
  readonly format: FrameFormat;
  readonly warnings: readonly Warning[];
}

/** How much of a CSV file decides how it writes ids, bytes and times. */
const SAMPLE_BYTES: number = 1 << 16;

/** The formats that state their start in local time, and count from it. */
const LOCAL_START: readonly FrameFormat[] = ["asc", "blf", "trc"];

interface Opened {
  readonly format: FrameFormat;
  readonly problems: FrameProblems;
  readonly reader: FrameReader;
}

async function readerOf(
  format: FrameFormat,
  head: Uint8Array,
  problems: FrameProblems,
  options: FrameOptions,
): Promise<FrameReader> {
  if (format === "candump") return new CandumpReader(problems, options);
  if (format === "asc") return new AscReader(problems, options);
  if (format === "trc") return new TrcReader(problems);
  if (format === "blf") {
    // Its decompressor builds tables as it loads, which other formats need not wait for.
    const { BlfReader } = await import("./blf");
    return new BlfReader(problems, head, options);
  }
  if (format === "csv") {
    // If the larger sample is damaged, the bytes that decided the format have to do.
    const layout: CsvLayout | undefined =
      findCsvLayout(firstLines(head, SAMPLE_BYTES)) ?? findCsvLayout(firstLines(head, HEAD_BYTES));
    if (layout) return new CsvReader(problems, layout, options);
  }
  const kind: string =
    format === "busmaster" ? "a BUSMASTER log" : 'a CAN-Hacker trace ("@ TEXT @"), not a PEAK one';
  throw new KymoError(
    "unsupported-format",
    `the file is ${kind}; convert it to candump, ASC or CSV with the columns time, id and data`,
  );
}

/** Chooses the reader for the first chunks, and gives them to it. */
async function open(
  first: readonly Uint8Array[],
  size: number,
  options: FrameOptions,
): Promise<Opened> {
  const head = new Uint8Array(Math.min(size, SAMPLE_BYTES));
  let at = 0;
  for (const chunk of first) {
    const part: Uint8Array = chunk.subarray(0, head.length - at);
    head.set(part, at);
    at += part.length;
  }
  const format: FrameFormat | undefined = frameFormatOf(head);
  if (!format) {
    throw new KymoError(
      "unknown-format",
      "the file is no CAN log; expected candump, ASC, BLF, TRC, or CSV with the columns time, id and data",
    );
  }
  const problems: FrameProblems = frameProblems(format === "blf" ? "byte" : "line");
  const reader: FrameReader = await readerOf(format, head, problems, options);
  for (const chunk of first) reader.push(chunk);
  return { format, problems, reader };
}

/** Reads the frames of a CAN log in one pass, and finds its format from the content. */
export async function readFrames(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options: FrameOptions = {},
): Promise<FrameFile> {
  const first: Uint8Array[] = [];
  let size = 0;
  let opened: Opened | undefined;
  try {
    for await (const source of chunks) {
      // The readers stay fast if they see one kind of array, and not Node's buffers as well.
      const chunk = new Uint8Array(source.buffer, source.byteOffset, source.length);
      size += chunk.length;
      if (opened) opened.reader.push(chunk);
      else if (size >= SAMPLE_BYTES) opened = await open([...first, chunk], size, options);
      // The next chunk may overwrite this one.
      else first.push(chunk.slice());
    }
    const { format, problems, reader } = opened ?? (await open(first, size, options));
    const frames: CanFrames = reader.finish();
    const zone: string | undefined = LOCAL_START.includes(format) ? options.timeZone : "UTC";
    const origin: bigint | undefined = frames.origin && momentInZone(frames.origin, zone);
    return { frames: { ...frames, origin }, format, warnings: problems.toWarnings() };
  } catch (error) {
    throw isOutOfMemory(error) ? readFailure("the CAN log", error) : error;
  }
}
