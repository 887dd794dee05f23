import { fieldText, uint64, viewOf } from "@kymo/core/internal";
import type { MdfFile } from "../file";

export const HEADER_BYTES = 24;

/** The start of an MDF 4 block. `kind` is its two letters, such as `"CN"`. */
export interface Header {
  readonly address: number;
  readonly kind: string;
  readonly length: number;
  readonly linkCount: number;
}

export interface Block extends Header {
  readonly links: readonly number[];
  /** What follows the links. */
  readonly bytes: Uint8Array;
  readonly data: DataView;
}

/** For each kind of block, the fewest links and bytes of data that it can have. */
const LEAST: Readonly<Record<string, readonly [links: number, bytes: number]>> = {
  HD: [6, 16],
  DG: [4, 1],
  CG: [6, 32],
  CN: [8, 20],
  CC: [4, 24],
  CA: [1, 16],
  EV: [5, 32],
  DL: [1, 8],
  LD: [1, 8],
  HL: [1, 0],
  TX: [0, 0],
  MD: [0, 0],
};

/** The header at a link. It is undefined for an empty link, and with a warning for a bad one. */
export async function readHeader(file: MdfFile, address: number): Promise<Header | undefined> {
  if (!address) return undefined;
  const bytes: Uint8Array | undefined = await file.bytes(address, HEADER_BYTES);
  if (bytes?.[0] !== 0x23 || bytes[1] !== 0x23) return file.missing(address);
  file.addresses.add(address);
  const view: DataView = viewOf(bytes);
  const kind: string = String.fromCharCode(bytes[2], bytes[3]);
  return { address, kind, length: uint64(view, 8), linkCount: uint64(view, 16) };
}

/** The whole block at a link, if it is of one of these kinds. */
export async function readBlock(
  file: MdfFile,
  address: number,
  ...kinds: string[]
): Promise<Block | undefined> {
  const header: Header | undefined = await readHeader(file, address);
  if (!header) return undefined;
  const { kind, length, linkCount } = header;
  if (!kinds.includes(kind)) return file.missing(address);
  const [leastLinks, leastBytes] = LEAST[kind];
  const isSound: boolean =
    linkCount >= leastLinks && length >= HEADER_BYTES + 8 * linkCount + leastBytes;
  const body = isSound && (await file.bytes(address + HEADER_BYTES, length - HEADER_BYTES));
  if (!body) return file.missing(address);
  const view: DataView = viewOf(body);
  const links: number[] = Array.from({ length: linkCount }, (_, k) => uint64(view, 8 * k));
  const bytes: Uint8Array = body.subarray(8 * linkCount);
  return { address, kind, length, linkCount, links, bytes, data: viewOf(bytes) };
}

export function readChain(file: MdfFile, first: number, kind: string): Promise<Block[]> {
  return file.chain(first, (address) => readBlock(file, address, kind));
}

const ENTITIES: Readonly<Record<string, string>> = {
  lt: "<",
  gt: ">",
  amp: "&",
  quot: '"',
  apos: "'",
};

function unescapeXml(xml: string): string {
  const text: string = xml.trim();
  if (text.startsWith("<![CDATA[")) return text.slice(9, -3).trim();
  return text.replace(/&(lt|gt|amp|quot|apos|#\d{1,5}|#x[\da-fA-F]{1,5});/g, (_, name: string) =>
    name[0] === "#" ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : ENTITIES[name],
  );
}

/** A text block's text, or the `TX` element of a block of XML. */
export function plainText({ kind, bytes }: Block): string {
  const text: string = fieldText(bytes);
  if (kind === "TX") return text;
  const [start, end] = [text.indexOf("<TX>"), text.indexOf("</TX>")];
  return start >= 0 && end > start ? unescapeXml(text.slice(start + 4, end)) : "";
}

/** The text at a link, or undefined if it has none. */
export async function readText(file: MdfFile, address: number): Promise<string | undefined> {
  const block: Block | undefined = await readBlock(file, address, "TX", "MD");
  return (block && plainText(block)) || undefined;
}

/** The named properties in a comment's XML, such as the author or a logger's serial number. */
export function propertiesOf({ bytes }: Block): Record<string, string> {
  const found = [...fieldText(bytes).matchAll(/<e name="([^"<]+)"[^<>]*>([^<]+)<\/e>/g)];
  return Object.fromEntries(found.map(([, name, text]) => [unescapeXml(name), unescapeXml(text)]));
}
