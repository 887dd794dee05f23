import { KymoError } from "@kymo/core";

const utf8: TextDecoder = new TextDecoder("utf-8", { fatal: true });

function tryUtf8(bytes: Uint8Array): string | undefined {
  try {
    return utf8.decode(bytes);
  } catch {
    return undefined;
  }
}

export function isUtf8(bytes: Uint8Array): boolean {
  return tryUtf8(bytes) !== undefined;
}

/** Trimmed text without a byte-order mark: UTF-8 if the bytes are that, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  return (tryUtf8(bytes) ?? new TextDecoder("windows-1252").decode(bytes)).trim();
}

/** The start of a piece of the file, quoted for a message. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** Throws if a file's first line shows that it is not text of a kind that can be read. */
export function checkPlainText(line: Uint8Array): void {
  const head: string = String.fromCharCode(...line.subarray(0, 4096));
  let cause: string | undefined;
  if (head.startsWith("\x1f\x8b")) cause = "is gzipped; decompress it first";
  else if (/^(\xff\xfe|\xfe\xff)/.test(head)) cause = "is UTF-16; save it as UTF-8";
  else if (head.includes("\0")) cause = "is binary or UTF-16; expected UTF-8 text";
  else if (/\r[^\r\n]/.test(head)) cause = "ends its lines with CR alone; save it with LF or CRLF";
  if (cause) throw new KymoError("unsupported-format", `the file ${cause}`);
}
