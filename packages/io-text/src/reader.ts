import { KymoError, type Log } from "@kymo/core";
import { mayBeChosen, option, say } from "@kymo/core/internal";
import { enforceStrict } from "@kymo/core/reading";
import { LvmSegments } from "./dialects/lvm-segments";
import { skipTitles } from "./dialects/named";
import { Head } from "./head/head";
import { findSyntax, tableDelimiter } from "./head/syntax";
import { isWrapped, unwrapLines } from "./head/wrapped";
import type { TextOptions } from "./options";
import type { RowPart, RowPlan, TextPart, TextPlan } from "./part-reader";
import { assemblePer } from "./per/assemble";
import { type PerPart, PerRows } from "./per/rows";
import { findTitle } from "./per/title";
import { LineProblems } from "./problems";
import { Transcoder, toBytes } from "./scan/encoding";
import type { OnLines } from "./scan/lines";
import { UnpaddedLines } from "./scan/padding";
import { readHeader, type TableHeader } from "./table/header";
import { assembleLong } from "./table/long-assemble";
import { wantedKeys } from "./table/long-keys";
import { type LongPart, LongRows } from "./table/long-rows";
import { assembleWide } from "./table/wide-assemble";
import { type WidePart, WideRows } from "./table/wide-rows";

/** The rows below a header: parsed as they come, and assembled at the end. */
interface Body {
  readonly headerLines: number;
  readonly rows: { readonly parse: OnLines; notePadding(): void };
  /** Those of the header. */
  readonly problems: LineProblems;
  readonly plan: () => RowPlan | undefined;
  /** Makes room for this many times the rows so far. */
  readonly reserve?: (growth: number) => void;
  readonly canJoin: (later: readonly RowPart[]) => boolean;
  readonly assemble: (later: readonly RowPart[], consume: boolean) => Log;
}

function binaryFile(): KymoError {
  return new KymoError("unknown-format", say`the file is binary, or UTF-16 (then set {encoding})`);
}

function rowsOf(parts: readonly TextPart[]): RowPart[] {
  return parts.map(({ opaque }) => opaque as RowPart);
}

/**
 * Takes a file in chunks, recognises its head, and hands the rest to that format's rows. Use it to
 * share a file among threads; otherwise `readText` is simpler, and checks its options.
 */
export class TextReader {
  readonly #options: TextOptions;
  readonly #buffer = new UnpaddedLines(
    (lines, cut) => this.#take(lines, cut),
    () => this.#notePadding(),
  );
  /** The lines of the head that had padding. */
  readonly #padded: number[] = [];
  readonly #transcoder: Transcoder;
  readonly #head = new Head();
  #body: Body | undefined;
  #isWrapped = false;

  constructor(options: TextOptions) {
    this.#options = options;
    this.#transcoder = new Transcoder(options.encoding, (bytes) => this.#buffer.write(bytes));
  }

  /** Whether enough has been written to recognise the format. */
  get hasHead(): boolean {
    return this.#body !== undefined;
  }

  /** Takes the next bytes, which are finished with when it returns. */
  write(chunk: Uint8Array): void {
    this.#transcoder.write(toBytes(chunk));
  }

  /**
   * What a `PartReader` needs for later ranges, or undefined if the file must be read in order.
   * `growth` is the file's size over the bytes written so far. It saves copying a wide table's columns.
   */
  plan({ growth }: { readonly growth?: number } = {}): TextPlan | undefined {
    if (growth !== undefined && growth > 1) this.#body?.reserve?.(growth);
    if (this.#isWrapped || this.#transcoder.isDecoding) return undefined;
    const opaque: RowPlan | undefined = this.#body?.plan();
    return opaque && { opaque };
  }

  /**
   * Whether these parts, which cover the rest of the file in order, give the same log as writing
   * their bytes would. If they do not, as after a cut inside quotes, write the bytes.
   */
  canJoin(later: readonly TextPart[]): boolean {
    return later.length === 0 || (this.#body?.canJoin(rowsOf(later)) ?? false);
  }

  /**
   * The log of what was written, followed by parts that `canJoin` has accepted. With `consume`, it may
   * take over the memory of the reader and the parts. That is faster, but they cannot be used again.
   */
  end(
    later: readonly TextPart[] = [],
    { consume = false }: { readonly consume?: boolean } = {},
  ): Log {
    this.#transcoder.end();
    this.#buffer.end();
    const log: Log = (this.#body ?? this.#begin()).assemble(rowsOf(later), consume);
    enforceStrict(log.warnings, this.#options);
    return log;
  }

  #take(lines: Uint8Array, unterminated: boolean): void {
    const rest: Uint8Array = this.#body ? lines : this.#head.add(lines, unterminated);
    if (!this.#head.isFull) return;
    const { rows } = this.#body ?? this.#begin();
    if (rest.length > 0) rows.parse(this.#isWrapped ? unwrapLines(rest) : rest, unterminated);
  }

  #notePadding(): void {
    if (this.#body) this.#body.rows.notePadding();
    else if (this.#head.lineCount === 0) throw binaryFile();
    else this.#padded.push(this.#head.lineCount + 1);
  }

  #begin(): Body {
    let head: Head = this.#head;
    if (head.raw(0).subarray(0, 4096).includes(0)) throw binaryFile();
    this.#isWrapped = isWrapped(head);
    if (this.#isWrapped) head = head.map(unwrapLines);
    const body: Body = openPer(head, this.#options) ?? openTable(head, this.#options);
    const whole: number = Math.max(body.headerLines, head.lineCount - Number(head.unterminated));
    for (const run of head.runs(body.headerLines, whole)) body.rows.parse(run, false);
    if (whole < head.lineCount) body.rows.parse(head.raw(whole), true);
    for (const line of this.#padded) body.problems.add("padding", line);
    this.#body = body;
    return body;
  }
}

function openPer(head: Head, options: TextOptions): Body | undefined {
  const per = findTitle(head);
  if (!per) return undefined;
  const { title, at } = per;
  for (const name of ["timeColumn", "rowNumbers", "epoch"] as const) {
    if (!options[name]) continue;
    throw new KymoError("invalid-option", say`a PER log has its own clock; omit ${option(name)}`);
  }
  const problems = new LineProblems();
  skipTitles(head, { problems }, at);
  const found: string = tableDelimiter(head, (line) => /^"?\d/.test(line));
  const delimiter: string = options.delimiter ?? (found === " " ? "," : found);
  const { timescale = title.timescale, channels, decimal } = options;
  const first: number = Math.max(at + 1, head.lineCount - 500);
  const rows = new PerRows(findSyntax(head, { delimiter, first, decimal }), mayBeChosen(channels));
  const context = { title, timescale, headerLines: at + 1, channels, problems };
  return {
    ...context,
    rows,
    plan: () => ({ per: rows.plan() }),
    canJoin: (later) => channels === undefined || rows.canJoin(later as PerPart[]),
    assemble: (later, consume) =>
      assemblePer([rows.finish(), ...(later as PerPart[])], context, consume),
  };
}

function openTable(head: Head, options: TextOptions): Body {
  const problems = new LineProblems();
  const header: TableHeader = readHeader(head, options, problems);
  const { headerLines, long } = header;
  const context = { header, headerLines, problems, channels: options.channels };
  if (long) {
    const rows = new LongRows(header, long, wantedKeys(long, mayBeChosen(options.channels)));
    return {
      headerLines,
      problems,
      rows,
      // Whether a name is chosen depends on the names in all the rows above it.
      plan: () => (options.channels === undefined ? { table: header } : undefined),
      canJoin: (later) => rows.canJoin(later as LongPart[]),
      assemble: (later) => assembleLong([rows.finish(), ...(later as LongPart[])], context),
    };
  }
  const rows = new WideRows(header);
  const above: Uint8Array = head.bytes.subarray(0, head.starts[headerLines]);
  const segments = header.format === "lvm" ? new LvmSegments(header, above) : undefined;
  return {
    headerLines,
    problems,
    rows: {
      parse: (lines, cut) => rows.parse(segments?.rewrite(lines) ?? lines, cut),
      notePadding: () => rows.notePadding(),
    },
    reserve: (growth) => rows.reserve(growth),
    // A segment's times depend on the segments above it.
    plan: () => (segments ? undefined : { table: header }),
    canJoin: (later) => rows.canJoin(later as WidePart[]),
    assemble: (later) => assembleWide([rows.finish(), ...(later as WidePart[])], context),
  };
}
