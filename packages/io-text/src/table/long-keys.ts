import type { ChannelInfo } from "@kymo/core";
import type { MayBeChosen } from "@kymo/core/internal";
import { splitHeading } from "@kymo/core/reading";
import { type ColumnNote, parseNote } from "../column-note";
import type { LongColumns } from "./layout";
import type { LongKey } from "./long-rows";

/** What a key says about its channel. Without a column of units, the name may hold one. */
export function describeKey({ name, unit, note = "" }: LongKey, columns: LongColumns): ChannelInfo {
  const parsed: ColumnNote | undefined = parseNote(note);
  if (parsed) return { name, ...parsed };
  return columns.unit < 0 ? splitHeading(name) : { name, unit: unit || undefined };
}

/** A test of whether a key's values must be kept, for the keys of a file in their order. */
export function wantedKeys(
  columns: LongColumns,
  mayBeChosen: MayBeChosen,
): (key: LongKey) => boolean {
  const names = new Set<string | undefined>();
  return (key) => {
    // A note further down may yet rename the channel, and so may a name that is taken.
    if (columns.note >= 0 && !key.note) return true;
    const info: ChannelInfo = describeKey(key, columns);
    const isTaken: boolean = names.has(info.name);
    names.add(info.name);
    return isTaken || mayBeChosen(info);
  };
}
