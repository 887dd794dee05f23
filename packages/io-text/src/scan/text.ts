import { decodeWindows1252, tryUtf8 } from "@kymo/core/internal";

export function isUtf8(bytes: Uint8Array): boolean {
  return tryUtf8(bytes) !== undefined;
}

/** Trimmed, composed text without a byte-order mark. What is not UTF-8 is read as Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  return (tryUtf8(bytes) ?? decodeMixed(bytes)).trim().normalize();
}

function decodeMixed(bytes: Uint8Array): string {
  const text: string = decodeWindows1252(bytes);
  // Each byte has become one character, so a run of letters can be tried again as UTF-8.
  return text.replace(
    /[\u0080-\uffff]{2,}/g,
    (run, at: number) => tryUtf8(bytes.subarray(at, at + run.length)) ?? run,
  );
}

/** A line without the padding and quotes that a spreadsheet adds. */
export function unpad(line: string): string {
  let end: number = line.length;
  while (end > 0 && ",; \t".includes(line[end - 1])) end--;
  const text: string = line.slice(0, end);
  return /^"(?:[^"]|"")*"$/.test(text.length < 10_000 ? text : "")
    ? text.slice(1, -1).replaceAll('""', '"').trim()
    : text;
}

/** Whether a line starts with `#`, other than as a column's name or in a spreadsheet's `#N/A`, `#REF!` or `####,`. */
export function isComment(line: string): boolean {
  return (
    /^"?#/.test(line) &&
    !/^"#"[,;\t|]+[^,;\t|]|^#[,;|][^,;|\s]|^"?(#N\/A|#[A-Z/0]+[!?]|#{3,}"?[,;\t]+[^,;\t])/.test(
      line,
    )
  );
}

/** The text of a comment line. */
export function commentText(line: string): string {
  return unpad(line).replace(/^"?#+\s*/, "");
}
