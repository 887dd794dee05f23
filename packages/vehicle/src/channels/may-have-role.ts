import type { ChannelInfo } from "@kymo/core";
import { type Heading, QUANTITY_OF_UNIT, readHeading } from "./heading";
import { matchRole, rulesOut } from "./match";
import { ROLES, type Sought } from "./roles";
import { type Part, readName } from "./words";

const SOUGHT = Object.keys(ROLES) as Sought[];

/**
 * Whether `findChannels` could have any use for a channel. Give it to a reader as the option
 * `channels` to leave the rest unread; `findChannels` then answers as it does for the whole log.
 * Without `info` the label could be anything, so only a name that rules out every role is refused.
 */
export function mayHaveRole(name: string, info?: Pick<ChannelInfo, "unit" | "label">): boolean {
  // Most names rule out every role. Only a unit that is a remark, as in "Speed (OBD)", adds to a name.
  const parts: readonly Part[] = readName(name);
  if (!info?.unit && SOUGHT.every((sought) => rulesOut(parts, sought))) return false;
  const heading: Heading = readHeading({ ...info, name });
  const open: Sought[] = SOUGHT.filter((sought) => !rulesOut(heading.name, sought));
  if (info === undefined) return open.length > 0;
  // A table with a row for each sample may state the unit further down.
  const possible: Heading[] = info.unit
    ? [heading]
    : [heading, ...QUANTITY_OF_UNIT.map(([unit, is]) => ({ ...heading, unit, implied: [is] }))];
  return open.some((sought) => possible.some((each) => matchRole(each, sought) !== undefined));
}
