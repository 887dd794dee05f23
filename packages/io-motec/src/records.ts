import { KymoError } from "@kymo/core";
import { fieldText, isConvertible, viewOf } from "@kymo/core/internal";
import { type ByteSource, checkChannelCount } from "@kymo/core/reading";
import type { Header } from "./header";
import type { LdProblems } from "./problems";

/** What the file says about one channel. */
export interface ChannelRecord {
  readonly name: string;
  readonly shortName: string;
  readonly unit: string;
  /** MoTeC's number for the channel. */
  readonly id: number;
  /** Where its samples start. */
  readonly offset: number;
  readonly count: number;
  readonly type: number;
  /** The bytes of one sample. */
  readonly width: number;
  /** In hertz. */
  readonly rate: number;
  readonly shift: number;
  readonly multiplier: number;
  readonly divisor: number;
  readonly decimals: number;
}

/** The part of a record that is read. Whole records differ in length between loggers. */
const RECORD_BYTES = 84;

function parseRecord(bytes: Uint8Array): ChannelRecord {
  const view: DataView = viewOf(bytes);
  return {
    offset: view.getUint32(8, true),
    count: view.getUint32(12, true),
    id: view.getUint16(16, true),
    type: view.getUint16(18, true),
    width: view.getUint16(20, true),
    rate: view.getUint16(22, true),
    shift: view.getInt16(24, true),
    multiplier: view.getInt16(26, true),
    divisor: view.getInt16(28, true),
    decimals: view.getInt16(30, true),
    name: fieldText(bytes.subarray(32, 64)),
    shortName: fieldText(bytes.subarray(64, 72)),
    unit: fieldText(bytes.subarray(72, 84)),
  };
}

/** M1 loggers put the unit where others put a short name. Other writers are judged by their fields. */
function hasUnitsAsShortNames(records: readonly ChannelRecord[], { details }: Header): boolean {
  if (/^M1\d*$/.test(details.Device ?? "")) return true;
  if (records.some(({ unit }) => unit !== "")) return false;
  const named = records.filter(({ shortName }) => shortName !== "");
  const units = named.filter(
    ({ name, shortName }) => !name.startsWith(shortName) && isConvertible(shortName),
  );
  return units.length > named.length / 2;
}

/** Follows the linked list of the channels' records. */
export async function readRecords(
  source: ByteSource,
  header: Header,
  problems: LdProblems,
): Promise<ChannelRecord[]> {
  const records: ChannelRecord[] = [];
  const seen = new Set<number>();
  for (let [previous, place] = [0, header.firstChannel]; place !== 0; ) {
    // Some converters leave a link in the last record, which leads to no record that links back.
    const isComplete: boolean = records.length > 0 && records.length === header.channelCount;
    if (seen.has(place)) {
      throw new KymoError(
        "corrupt-file",
        `the file is corrupt: its list of channels loops back to byte ${place}`,
      );
    }
    if (records.length > 0 && place + RECORD_BYTES > source.size) {
      if (!isComplete) problems.addNamed("cut-off-file", "the list of channels");
      break;
    }
    const bytes: Uint8Array = await source.read(place, RECORD_BYTES, "the list of channels");
    if (isComplete && viewOf(bytes).getUint32(0, true) !== previous) break;
    seen.add(place);
    checkChannelCount(records.push(parseRecord(bytes)));
    [previous, place] = [place, viewOf(bytes).getUint32(4, true)];
  }
  if (!hasUnitsAsShortNames(records, header)) return records;
  return records.map((record) => ({ ...record, unit: record.unit || record.shortName }));
}
