import { KymoError, type Log, type Warning } from "@kymo/core";
import { inlinePool, joinPhrases, parseOptions } from "@kymo/core/internal";
import { type ByteSource, byteSource, type WorkerPool } from "@kymo/core/reading";
import type { ZodType } from "zod";
import { bytesOf, type Chunks, chunksOf, joinChunks, type LogSource, peek } from "./chunks";
import { dropCutLine } from "./cut-line";
import { type AnyFormat, type FormatInput, HEAD_BYTES } from "./format";
import { describeOptions } from "./format-table";
import { FORMATS } from "./formats";
import { isGzip, unpack } from "./gzip";
import { type OpenOptions, openOptionsSchema } from "./options";
import { loadContent, type NamedFile, type SideFile, type SideFileLoader } from "./side-files";

/** A file as it is stored, which may be gzipped. */
export interface StoredFile extends Pick<FormatInput, "readTextOnThreads"> {
  readonly chunks: Chunks;
  /** Random access to the same content. A stream has none. */
  readonly source?: ByteSource | undefined;
  /** Looks beside the file for one with this ending. */
  readonly findCompanion?: FormatInput["companion"] | undefined;
}

/** What a read can use besides the file. Node offers more than a browser. */
export interface Platform {
  readonly formats: readonly AnyFormat[];
  readonly pool: WorkerPool;
  readonly loadFile: SideFileLoader;
}

const schemas = new WeakMap<readonly AnyFormat[], ZodType<OpenOptions>>();

export function checkOpenOptions(options: unknown, formats: readonly AnyFormat[]): OpenOptions {
  const schema = schemas.get(formats) ?? openOptionsSchema(formats);
  schemas.set(formats, schema);
  return parseOptions("readLog", schema, options);
}

export function storedFileOf(content: LogSource): StoredFile {
  const whole = content instanceof Blob ? content : bytesOf(content);
  return { chunks: chunksOf(content), source: whole && byteSource(whole) };
}

/** The options that are set and that a format takes, with the files among them loaded. */
async function optionsFor(
  format: AnyFormat,
  options: OpenOptions,
  loadFile: SideFileLoader,
): Promise<object> {
  const described = describeOptions([format]);
  const taken: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || !(name === "channels" || name in described)) continue;
    taken[name] =
      described[name]?.kind === "files"
        ? await Promise.all(
            [value].flat().map((file: SideFile, k) => loadFile(file, `${name} file ${k + 1}`)),
          )
        : value;
  }
  return taken;
}

/** Reads a file of any format. `options` have been checked. */
export async function readStored(
  file: StoredFile,
  options: OpenOptions,
  { formats, pool, loadFile }: Platform,
): Promise<Log> {
  const { maxBytes, companions = [], onProgress } = options;
  const total: number | undefined = file.source?.size;
  async function* reportedChunks(): AsyncGenerator<Uint8Array> {
    let bytes = 0;
    for await (const chunk of file.chunks) {
      yield chunk;
      bytes += chunk.length;
      onProgress?.({ bytes, total });
    }
  }
  const stored: AsyncGenerator<Uint8Array> = reportedChunks();
  const warnings: Warning[] = [];
  const cut = (): Warning | undefined => warnings.find(({ code }) => code === "cut-off-file");
  try {
    let [head, chunks] = await peek(stored, HEAD_BYTES);
    const isPacked: boolean = isGzip(head);
    if (isPacked) {
      const content: Chunks = unpack(chunks, "gzip", maxBytes, warnings);
      [head, chunks] = await peek(
        dropCutLine(content, () => cut() !== undefined),
        HEAD_BYTES,
      );
    }
    if (isGzip(head))
      throw new KymoError("unsupported-format", "the file is gzipped twice; unpack it once first");
    let direct: ByteSource | undefined;
    const input: FormatInput = {
      // A copy, because the first chunk's memory is used again for the second.
      head: new Uint8Array(head.subarray(0, HEAD_BYTES)),
      chunks,
      async bytes(): Promise<ByteSource> {
        direct = isPacked ? undefined : file.source;
        return direct ?? byteSource(await joinChunks(chunks));
      },
      async companion(ending: string): Promise<NamedFile | undefined> {
        const given = companions.find(({ name }) => name.toLowerCase().endsWith(ending));
        return given ? loadContent(given, ending) : file.findCompanion?.(ending);
      },
      pool,
      readTextOnThreads: isPacked ? undefined : file.readTextOnThreads,
    };
    for (const format of formats) {
      const own: object = await optionsFor(format, options, loadFile);
      if (!(await format.recognises(input.head, own))) continue;
      const log: Log = await format.read(input, own);
      if (direct) onProgress?.({ bytes: direct.size, total });
      return warnings.length > 0 ? log.with({ warnings: [...warnings, ...log.warnings] }) : log;
    }
    throw new KymoError("unknown-format", "the file is of no format that kymo reads");
  } catch (cause) {
    if (!cut() || !(cause instanceof KymoError)) throw cause;
    const phrase = joinPhrases([{ message: "the gzip data is cut off" }, cause], ", and ");
    throw new KymoError(cause.code, phrase, { cause });
  } finally {
    // Closes the file or stream when reading stops early.
    stored.return(undefined).catch(() => undefined);
  }
}

/** Opens a log of any format that kymo reads, gzipped or not. The content decides the format. */
export async function readLog(source: LogSource, options?: OpenOptions): Promise<Log> {
  const platform: Platform = { formats: FORMATS, pool: inlinePool, loadFile: loadContent };
  return readStored(storedFileOf(source), checkOpenOptions(options, FORMATS), platform);
}
