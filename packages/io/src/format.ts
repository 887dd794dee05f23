import type { ChannelSelection, Frame, Log, Series } from "@kymo/core";
import type { ByteSource, Job, WorkerPool } from "@kymo/core/reading";
import type { TextOptions } from "@kymo/io-text";
import type { Chunks } from "./chunks";
import type { OptionDescriptions, OptionValues } from "./option-description";
import type { GENERAL_OPTIONS } from "./shared-options";
import type { NamedFile } from "./side-files";

/** How many bytes decide the format: enough for some remarks and a few rows, also in UTF-16. */
export const HEAD_BYTES = 4096;

/** A file as its format's reader gets it, with any gzip undone. Use `chunks` or `bytes`, not both. */
export interface FormatInput {
  /** The first `HEAD_BYTES` bytes, or all of a shorter file. */
  readonly head: Uint8Array;
  /** The content from its start, in one pass. Taking a chunk reports progress. */
  readonly chunks: Chunks;
  /** Random access to the content. Gzipped or streamed content is first read into memory. */
  bytes(): Promise<ByteSource>;
  /** The file beside the log that has the same name and this ending, if there is one. */
  companion(ending: string): Promise<NamedFile | undefined>;
  readonly pool: WorkerPool;
  /** Reads a large text file on the pool's threads. Only an uncompressed file on disk has it. */
  readonly readTextOnThreads?: ((options: TextOptions) => Promise<Log>) | undefined;
}

/** What a reader is given: `channels`, the general options and its own, with files loaded. */
export type FormatOptions<Own> = {
  readonly channels?: ChannelSelection | undefined;
} & OptionValues<typeof GENERAL_OPTIONS & Own, readonly NamedFile[]>;

export interface WriteOptions {
  readonly format: "arrow" | "arrow-stream" | "parquet" | "csv";
  /** Parquet takes any of these and defaults to snappy. Other formats take gzip, of the whole file. */
  readonly compression?: "snappy" | "gzip" | "zstd" | "none" | undefined;
  /** A column for each channel or a row for each sample. By default wide if times are shared. */
  readonly layout?: "wide" | "long" | undefined;
  /** One wide table for other programs, with dates, texts and empty cells. It keeps only names and units. */
  readonly plain?: boolean | undefined;
}

export interface Writer {
  readonly name: WriteOptions["format"];
  /** The endings of the paths that `saveLog` writes in this format, in lower case. */
  readonly endings: readonly string[];
  /** Whether the writer applies `compression` itself. Other formats can only be gzipped whole. */
  readonly compresses?: boolean;
  write(
    data: Series | Frame | Log,
    options: Omit<WriteOptions, "format">,
    pool: WorkerPool,
  ): Promise<Iterable<Uint8Array> | Chunks>;
}

/**
 * A row of the table of formats. `kymo --help` loads the table, so a format's file imports its
 * package, and anything else that needs zod or `@kymo/core`, only with `await import(…)`.
 */
export interface Format<Own extends OptionDescriptions = OptionDescriptions> {
  readonly name: string;
  readonly options: Own;
  /** The endings that the reader asks `companion` for, in lower case, such as `.ldx`. */
  readonly companions?: readonly string[];
  /** Whether a file that starts with these bytes is of this format. */
  recognises(head: Uint8Array, options: FormatOptions<Own>): boolean | Promise<boolean>;
  read(input: FormatInput, options: FormatOptions<Own>): Promise<Log>;
  readonly writers?: readonly Writer[];
  /** Loads the jobs that its reader and writers give to the pool. A thread calls this. */
  jobs?(): Promise<ReadonlyArray<Job<never, unknown>>>;
}

/** A format with any options, as the code that runs it sees it. */
export interface AnyFormat extends Omit<Format, "recognises" | "read"> {
  recognises(head: Uint8Array, options: object): boolean | Promise<boolean>;
  read(input: FormatInput, options: object): Promise<Log>;
}

/** Gives the format's functions the types of its options. */
export function defineFormat<const Own extends OptionDescriptions>(
  format: Format<Own>,
): Format<Own> {
  return format;
}

/** Whether the bytes at `offset` are those of `magic`, which has one character for each byte. */
export function hasMagic(head: Uint8Array, magic: string, offset: number = 0): boolean {
  return String.fromCharCode(...head.subarray(offset, offset + magic.length)) === magic;
}
