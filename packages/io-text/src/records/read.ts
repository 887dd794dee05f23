import { KymoError, type Log } from "@kymo/core";
import { concatBytes, parseOptions } from "@kymo/core/internal";
import { type TextOptions, textOptionsSchema } from "../options";
import { chunksOf, forInput, type TextSource } from "../read";
import { toBytes } from "../scan/encoding";
import { flysight } from "./flysight";
import type { RecordFormat } from "./format";
import { gpx } from "./gpx";
import { type ByteSink, lineSink } from "./lines";
import { nmea } from "./nmea";

const HEAD_BYTES = 4096;

function formatOf(head: Uint8Array, { encoding }: TextOptions): RecordFormat | undefined {
  const lines: string[] = [];
  const sink: ByteSink = lineSink(encoding, (text) => lines.push(text));
  try {
    sink.write(head.subarray(0, HEAD_BYTES));
    sink.end();
  } catch (error) {
    // What is not text is none of these formats.
    if (!(error instanceof KymoError)) throw error;
  }
  return [gpx, flysight, nmea].find((format) => format.recognises(lines));
}

/** The format that a file's first 4096 bytes show, if it is one that {@link readRecords} reads. */
export function recordFormatOf(
  head: Uint8Array,
  options: TextOptions = {},
): "nmea" | "gpx" | "flysight" | undefined {
  return formatOf(head, options)?.name;
}

/**
 * Reads NMEA 0183, GPX or FlySight 2, which are made of tagged records and are not tables. Times are
 * in seconds and positions in degrees. Of the options, `channels`, `strict` and `encoding` apply.
 */
export async function readRecords(source: TextSource, options?: TextOptions): Promise<Log> {
  const parsed: TextOptions = forInput(
    source,
    parseOptions("readRecords", textOptionsSchema, options),
  );
  const chunks: AsyncGenerator<Uint8Array> = (async function* () {
    for await (const chunk of chunksOf(source)) yield toBytes(chunk);
  })();
  try {
    let head: Uint8Array = new Uint8Array(0);
    while (head.length < HEAD_BYTES) {
      const next: IteratorResult<Uint8Array> = await chunks.next();
      if (next.done) break;
      head = concatBytes([head, next.value]);
    }
    const format: RecordFormat | undefined = formatOf(head, parsed);
    if (!format) {
      throw new KymoError(
        "unknown-format",
        "the file is not NMEA 0183, GPX or FlySight 2; for a table, use readText",
      );
    }
    const feed = async (sink: ByteSink): Promise<void> => {
      sink.write(head);
      for await (const chunk of chunks) sink.write(chunk);
      sink.end();
    };
    return await format.read(feed, parsed, head);
  } finally {
    await chunks.return(undefined);
  }
}
