import { parseDate } from "@kymo/core";
import { momentInZone } from "@kymo/core/internal";
import { type Block, innerBlocks, textOf } from "./blocks";

type Metadata = Record<string, string | number | string[]>;

/** The blocks that hold one text, and its key. Keys are those of AiM's CSV export where it has one. */
const TEXT_KEYS = new Map([
  ["VEH", "Vehicle"],
  ["RCR", "Racer"],
  ["CMP", "Championship"],
  ["VTY", "Session Type"],
  ["NTE", "Comment"],
  ["NDV", "Device"],
  ["RACM", "Race Mode"],
]);

const ODOMETER_BYTES = 64;

function firstText(blocks: readonly Block[], wanted: string): string {
  const block: Block | undefined = blocks.find(({ tag }) => tag === wanted);
  return block ? textOf(block.content) : "";
}

function identity(content: DataView, at: number): Metadata {
  if (content.byteLength < at + 10) return {};
  return {
    "Logger Model": content.getUint16(at, true),
    "Logger Serial": content.getUint32(at + 6, true),
  };
}

/** Each odometer has a name, a running time and a distance. The unit of the fuel counters is unknown. */
function odometers(content: DataView): Metadata {
  const found: Metadata = {};
  for (let at = 0; at + 24 <= content.byteLength; at += ODOMETER_BYTES) {
    const name: string = textOf(content, at, at + 16);
    if (name === "" || name.startsWith("Fuel")) continue;
    found[`Odometer ${name} (s)`] = content.getUint32(at + 16, true);
    found[`Odometer ${name} (m)`] = content.getUint32(at + 20, true);
  }
  return found;
}

function describe({ tag, content }: Block): Metadata {
  const key: string | undefined = TEXT_KEYS.get(tag);
  if (key) return content.byteLength > 1 ? { [key]: textOf(content) } : {};
  if (tag === "TRK") return { Venue: textOf(content, 0, 32) };
  if (tag === "GPSR") return { "GPS Receiver": textOf(content, 4, 8) };
  if (tag === "idn") return identity(content, 0);
  if (tag === "SRC" && textOf(content, 0, 3) === "idn") return identity(content, 6);
  return tag === "ODO" ? odometers(content) : {};
}

/** What the file says about itself. A later statement replaces an earlier one, but the start is the first. */
export function metadataOf(file: DataView, blocks: readonly Block[]): Metadata {
  const metadata: Metadata = {};
  const devices = new Set<string>();
  const add = (found: Metadata): void => {
    for (const [key, value] of Object.entries(found)) if (value !== "") metadata[key] = value;
  };
  add({ Date: firstText(blocks, "TMD"), Time: firstText(blocks, "TMT") });
  for (const block of blocks) {
    add(describe(block));
    if (block.tag !== "ENF") continue;
    const parts: Block[] = [...innerBlocks(file, block)];
    devices.add(`${firstText(parts, "MANL")} ${firstText(parts, "MODL")}`.trim());
  }
  devices.delete("");
  return devices.size > 0 ? { ...metadata, "Connected Devices": [...devices] } : metadata;
}

/** The stated start. It is the logger's local time, and the file does not name the zone. */
export function originOf(
  blocks: readonly Block[],
  timeZone: string | undefined,
): bigint | undefined {
  const date = /^(\d\d)\/(\d\d)\/(\d{4})$/.exec(firstText(blocks, "TMD"));
  if (!date) return undefined;
  const stated = `${date[3]}-${date[1]}-${date[2]}T${firstText(blocks, "TMT")}`;
  const origin = new Date(`${stated}Z`);
  // A date such as 30 February would otherwise roll over into the next month.
  return origin.toJSON() === `${stated}.000Z`
    ? momentInZone(parseDate(origin), timeZone)
    : undefined;
}
