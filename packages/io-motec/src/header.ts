import { KymoError } from "@kymo/core";
import { fieldText, viewOf } from "@kymo/core/internal";
import type { ByteSource } from "@kymo/core/reading";

export interface Header {
  /** Where the first channel's record is. */
  readonly firstChannel: number;
  readonly channelCount: number;
  /** The texts that are filled in, under the names that i2 gives them in a CSV export. */
  readonly details: Readonly<Record<string, string>>;
}

type TextFields = ReadonlyArray<readonly [name: string, offset: number, width: number]>;

const MAGIC = 0x40;
const SHORTEST_HEADER = 94;
const HEADER_BYTES = 1636;
const HEADER_TEXTS: TextFields = [
  ["Device", 74, 8],
  ["Log Date", 94, 16],
  ["Log Time", 126, 16],
  ["Driver", 158, 64],
  ["Vehicle", 222, 64],
  ["Venue", 350, 64],
  ["Session", 1508, 64],
  ["Comment", 1572, 64],
];
const EVENT_BYTES = 1152;
const EVENT_TEXTS: TextFields = [
  ["Event", 0, 64],
  ["Session", 64, 64],
  ["Long Comment", 128, 1024],
];

function textsOf(bytes: Uint8Array, fields: TextFields): Record<string, string> {
  const texts = fields.map(([name, offset, width]) => [
    name,
    fieldText(bytes.subarray(offset, offset + width)),
  ]);
  return Object.fromEntries(texts.filter(([, text]) => text !== ""));
}

export async function readHeader(source: ByteSource): Promise<Header> {
  const length: number = Math.max(SHORTEST_HEADER, Math.min(HEADER_BYTES, source.size));
  const bytes: Uint8Array = await source.read(0, length, "the header of a MoTeC log");
  const view: DataView = viewOf(bytes);
  if (view.getUint32(0, true) !== MAGIC) {
    throw new KymoError(
      "unsupported-format",
      "the file is no MoTeC .ld log, which starts with the bytes 40 00 00 00",
    );
  }
  const firstChannel: number = view.getUint32(8, true);
  const event: number = view.getUint32(36, true);
  const hasEvent: boolean = event > 0 && event + EVENT_BYTES <= source.size;
  return {
    firstChannel,
    channelCount: view.getUint16(86, true),
    details: {
      // Some converters write a shorter header, so the channels' records must not be read as text.
      ...textsOf(bytes.subarray(0, firstChannel || length), HEADER_TEXTS),
      ...(hasEvent && textsOf(await source.read(event, EVENT_BYTES), EVENT_TEXTS)),
    },
  };
}

/** The stated start as if it were UTC, in milliseconds since 1970. Undefined if it is no real date. */
export function statedStart({ details }: Header): number | undefined {
  const parts = /^(\d\d?)[/.-](\d\d?)[/.-](\d{4}|\d\d) (\d\d?):(\d\d)(?::(\d\d))?$/.exec(
    `${details["Log Date"]} ${details["Log Time"]}`,
  );
  if (!parts) return undefined;
  const [day, month, year, hour, minute, second] = parts.slice(1).map((part) => Number(part ?? 0));
  const fullYear: number = year >= 100 ? year : year + (year < 69 ? 2000 : 1900);
  const date = new Date(Date.UTC(fullYear, month - 1, day, hour, minute, second));
  const isReal: boolean =
    date.getUTCMonth() === month - 1 && date.getUTCDate() === day && minute < 60 && second < 60;
  return isReal ? date.getTime() : undefined;
}
