import { type Frame, KymoError, type Log, type Series } from "@kymo/core";
import { encode, type WriteOptions } from "../write";
import { replaceFile } from "./replace-file";

export interface SaveOptions extends Partial<WriteOptions> {
  /** Stops the save, leaving no file behind. */
  readonly signal?: AbortSignal | undefined;
}

const FORMATS: ReadonlyArray<readonly [RegExp, WriteOptions["format"]]> = [
  [/\.(arrow|feather|ipc)(\.gz)?$/i, "arrow"],
  [/\.arrows(\.gz)?$/i, "arrow-stream"],
  [/\.(parquet|pq)$/i, "parquet"],
  [/\.csv(\.gz)?$/i, "csv"],
];

/** The format that `saveLog` gives a path. An unknown ending throws. */
export function formatOfPath(path: string): WriteOptions["format"] {
  const format = FORMATS.find(([ending]) => ending.test(path))?.[1];
  if (format) return format;
  throw new KymoError(
    "invalid-option",
    `cannot tell a format from the name ${path}; end it in .arrow, .arrows, .feather, .parquet, .csv or .csv.gz`,
  );
}

/** Saves data in the format that the path's ending names. The file appears whole or not at all. */
export async function saveLog(
  data: Series | Frame | Log,
  path: string,
  options: SaveOptions = {},
): Promise<void> {
  const {
    signal,
    format = formatOfPath(path),
    compression = /\.gz$/i.test(path) ? "gzip" : undefined,
    ...rest
  } = options;
  await replaceFile(path, encode(data, { ...rest, format, compression }), { signal });
}
