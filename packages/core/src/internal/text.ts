const utf8 = new TextDecoder("utf-8", { fatal: true });

export function tryUtf8(bytes: Uint8Array): string | undefined {
  try {
    return utf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** One character for each byte. */
export function decodeWindows1252(bytes: Uint8Array): string {
  // Without `stream`, Node 20 decodes Windows-1252 as Latin-1 and so loses € and ‰.
  return new TextDecoder("windows-1252").decode(bytes, { stream: true });
}

/** Text of no stated encoding. It is UTF-8, or else Windows-1252, which loggers' Windows programs write. */
export function decodeUnlabelled(bytes: Uint8Array): string {
  return tryUtf8(bytes) ?? decodeWindows1252(bytes);
}

/** The text of a field in a binary file: up to its first zero byte, without space around it. */
export function fieldText(field: Uint8Array): string {
  const end: number = field.indexOf(0);
  return decodeUnlabelled(end < 0 ? field : field.subarray(0, end)).trim();
}
