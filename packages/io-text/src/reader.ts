import { KymoError, type Log } from "@kymo/core";
import type { TextOptions } from "./options";
import { assemblePer } from "./per/assemble";
import { type PerTitle, parseTitle } from "./per/header";
import { PerRows } from "./per/rows";
import { Problems } from "./problems";
import { LF, LineBuffer } from "./scan/lines";
import { checkPlainText, decodeText, isUtf8 } from "./scan/text";
import { assembleTable } from "./table/assemble";
import { HeaderFinder, type TableHeader } from "./table/header";
import { TableRows } from "./table/rows";

/** The rows below a header: parsed as they come, and assembled at the end. */
interface Body {
  readonly rows: PerRows | TableRows;
  readonly assemble: () => Log;
}

/** Takes a file in chunks, recognises its header, and hands the rest to that format's rows. */
export class TextReader {
  readonly #options: TextOptions;
  readonly #problems: Problems = new Problems();
  readonly #finder: HeaderFinder;
  readonly #buffer: LineBuffer = new LineBuffer((lines) => this.#take(lines, false));
  #body: Body | undefined;
  #line: number = 0;

  constructor(options: TextOptions) {
    this.#options = options;
    this.#finder = new HeaderFinder(options, this.#problems);
  }

  write(chunk: Uint8Array): void {
    this.#buffer.write(chunk);
  }

  end(): Log {
    this.#take(this.#buffer.rest(), true);
    return (this.#body ?? this.#table(this.#finder.finish(), this.#line)).assemble();
  }

  #take(lines: Uint8Array, unterminated: boolean): void {
    let from: number = 0;
    while (!this.#body && from < lines.length) {
      const next: number = lines.indexOf(LF, from) + 1;
      if (this.#readHeaderLine(lines.subarray(from, next))) from = next;
    }
    if (from < lines.length) this.#body?.rows.parse(lines.subarray(from), unterminated);
  }

  /** Returns false if the line is the first row, and so still to be parsed. */
  #readHeaderLine(bytes: Uint8Array): boolean {
    const line: number = ++this.#line;
    if (this.#finder.isEmpty) {
      checkPlainText(bytes);
      const title: PerTitle | undefined = parseTitle(decodeText(bytes));
      if (title) {
        this.#body = this.#per(title, line);
        return true;
      }
    }
    if (this.#finder.add(bytes, line)) {
      if (!isUtf8(bytes)) this.#problems.add("assumed-encoding", line);
      return true;
    }
    this.#body = this.#table(this.#finder.finish(), line - 1);
    return false;
  }

  #per(title: PerTitle, headerLines: number): Body {
    if (this.#options.timeColumn !== undefined) {
      throw new KymoError("invalid-option", "a PER log has no named columns; omit timeColumn");
    }
    const rows: PerRows = new PerRows();
    const { timescale = title.timescale } = this.#options;
    return {
      rows,
      assemble: () => assemblePer([rows.finish()], { title, timescale, headerLines }),
    };
  }

  #table(header: TableHeader, headerLines: number): Body {
    const rows: TableRows = new TableRows(header);
    const problems: Problems = this.#problems;
    return {
      rows,
      assemble: () => assembleTable([rows.finish()], { header, headerLines, problems }),
    };
  }
}
