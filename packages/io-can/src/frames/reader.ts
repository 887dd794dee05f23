import type { Timescale } from "@kymo/core";
import { say } from "@kymo/core/internal";
import { type PlaceUnit, Problems } from "@kymo/core/reading";
import type { CanFrames } from "../frame-table";

export interface FrameOptions {
  /** The most that the containers of a BLF file may unpack to. */
  readonly maxBytes?: number | undefined;
  /** The unit of a CSV file's numeric times, in place of what the file suggests. */
  readonly timescale?: Timescale | undefined;
  /** The zone of dates that state none, such as `"Europe/Berlin"`. Default UTC. */
  readonly timeZone?: string | undefined;
  /** How a CSV file writes its ids, in place of what they suggest. */
  readonly idBase?: "hex" | "decimal" | undefined;
  /**
   * The DBC's ids by message name, with bit 31 set on extended ones. They stand in for the names in
   * an ASC file, and tell hex ids from decimal ones in a CSV file.
   */
  readonly messageIds?: ReadonlyMap<string, number> | undefined;
}

/** The reader of one format. It keeps no chunk after `push` returns. */
export interface FrameReader {
  push(chunk: Uint8Array): void;
  finish(): CanFrames;
}

const DESCRIPTIONS = {
  "assumed-id-base": say`the ids could be hex or decimal (to choose, set {idBase})`,
  "assumed-time-steps": "the times look like steps from one frame to the next, and were added up",
  "assumed-timescale": say`the times are whole numbers with no unit, and were read as milliseconds (otherwise set {timescale})`,
  "cut-off-file": "the file is cut off, and its incomplete end was skipped",
  "damaged-data": "damaged parts of the file were skipped",
  "bad-row": "lines that could not be read as frames were skipped",
  "no-time":
    "the frames have no times, so each frame counts as one second (record with candump -l)",
  "not-relative": "the times are called relative but only rise, so they were not added up",
  "other-events": "events that are not CAN or CAN FD frames were passed over",
  padding: "zero bytes in the file were skipped",
  "unknown-name": "frames that have a name in place of an id were skipped, as no DBC gave the name",
} as const;

export type FrameProblems = Problems<keyof typeof DESCRIPTIONS>;

export function frameProblems(unit: PlaceUnit): FrameProblems {
  return new Problems(unit, DESCRIPTIONS);
}

/** The number of bytes for each length code of CAN FD. */
const FD_LENGTHS: readonly number[] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64];

/**
 * Whether `count` bytes are what a stated length or length code promises. The codes above 8 mean
 * 8 bytes in classic CAN and more in CAN FD. In a line that may be cut off, 8 bytes prove nothing.
 */
export function fitsLength(stated: number, count: number, mayBeCut: boolean): boolean {
  if (count === stated || count === FD_LENGTHS[stated]) return true;
  return !mayBeCut && count === 8 && stated > 8 && stated < 16;
}

export const LARGEST_STANDARD_ID = 0x7ff;
export const LARGEST_ID = 0x1fff_ffff;
/** DBC and BLF files mark an extended id with bit 31. */
export const EXTENDED_FLAG = 0x8000_0000;
