import { decodeUnlabelled } from "@kymo/core/internal";

/** A DBC file's text. DBC states no encoding, and Vector's tools write Windows-1252. */
export function decodeDbc(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  const hasMark: boolean = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return decodeUnlabelled(bytes.subarray(hasMark ? 3 : 0));
}

const OPENING =
  /^\s*(?:\/\/.*[\r\n]\s*)*(?:VERSION[ \t]*"|(?:NS_|BS_|BU_)[ \t]*:|BO_ +\d+ +\w+ *:)/;
const DEFINITION = /^[ \t]*(?:(?:NS_|BS_|BU_)[ \t]*:|BO_ +\d+ +\w+ *:)/m;

/** Whether a text starts as a DBC file does. */
export function looksLikeDbc(text: string): boolean {
  const head: string = text.slice(0, 4096);
  return OPENING.test(head) && DEFINITION.test(head);
}

/** Whether a file that starts with these bytes is a DBC file. */
export function isDbc(head: Uint8Array): boolean {
  return looksLikeDbc(decodeDbc(head.subarray(0, 4096)));
}
