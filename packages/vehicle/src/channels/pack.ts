import { convertUnit, unitFactor } from "@kymo/core";
import { upperMedian } from "@kymo/core/internal";
import type { FoundChannel } from "./found";
import { figure, topOf } from "./levels";
import { BARE_RANK, PACK_RANK } from "./roles";
import { type Accepted, assumeUnit, type Candidate, type Search } from "./search";
import type { Meaning } from "./vocabulary";

export interface Pack {
  readonly packVoltage: FoundChannel | undefined;
  readonly packCurrent: FoundChannel | undefined;
}

/** In V. A 12 V supply stays below the first, and a lorry's 24 V supply below the second. */
const LEAST_NAMED_PACK = 18;
const LEAST_BATTERY = 30;
const MOST_CELL_VOLTS = 5;
const MOST_VOLTS = 1100;
const MOST_AMPS = 3000;
/** In A. A current that is not named as the pack's must reach this. */
const LEAST_UNNAMED_AMPS = 5;
const SOURCES: readonly Meaning[] = ["pack", "battery", "bus", "inverter"];

/** The traction battery's voltage in V and current in A. `isVehicle` if a speed was found. */
export function findPack(search: Search, isVehicle: boolean): Pack {
  const supplies: Candidate[] = [];
  const [voltage]: Array<Accepted | undefined> = search.accept("packVoltage", (candidate) => {
    const volts: Accepted = inUnit(candidate, "V", MOST_VOLTS);
    const { top = 0, naming } = volts;
    if (top > MOST_VOLTS) return `it reaches ${figure(top)} V, too high for a pack`;
    if (top < (naming[0] >= PACK_RANK ? LEAST_NAMED_PACK : LEAST_BATTERY)) {
      if (top > MOST_CELL_VOLTS) supplies.push(candidate);
      return `it reaches only ${figure(top)} V, too low for a pack`;
    }
    return naming[0] > BARE_RANK || isVehicle ? volts : "nothing shows that it is a pack's";
  });
  const currents: Accepted[] = search.accept("packCurrent", (candidate) => {
    const amps: Accepted = inUnit(candidate, "A", MOST_AMPS);
    const { top = 0, naming } = amps;
    if (top > MOST_AMPS) return `it reaches ${figure(top)} A, too high for a pack`;
    const isPartner: boolean = !!voltage && sourceOf(voltage) === sourceOf(amps);
    if (!isPartner && supplies.some((supply) => sourceOf(supply) === sourceOf(amps))) {
      return "its voltage is too low for a pack";
    }
    const isLikely: boolean = isPartner || (!!voltage && naming[0] > BARE_RANK);
    // "Bus current" alone could be any bus, so it needs a pack's voltage beside it.
    const isNamed: boolean = naming[0] > PACK_RANK || (naming[0] === PACK_RANK && !!voltage);
    if (!isNamed && (!isLikely || top < LEAST_UNNAMED_AMPS)) {
      return "nothing shows that it is a pack's";
    }
    return { ...amps, rank: amps.rank + (isPartner ? 5 : 0) };
  });
  return {
    packVoltage: voltage && search.choose("packVoltage", converted(voltage, "V")),
    packCurrent: currents[0] && search.choose("packCurrent", converted(flagShare(currents), "A")),
  };
}

/** What a voltage or current is measured at, by its name. */
function sourceOf({ meanings }: Candidate): string {
  return SOURCES.filter((source) => meanings.includes(source)).join();
}

/** The candidate with a unit, and its top in V or A. With none stated, its size tells V from mV. */
function inUnit(candidate: Candidate, base: string, most: number): Accepted {
  const { channel, levels } = candidate;
  const isMilli: boolean =
    upperMedian(levels.map(Math.abs)) > most && topOf(levels, Infinity) > 3 * most;
  let known: Accepted = candidate;
  if (!channel.unit && isMilli) known = assumeUnit(candidate, `m${base}`, "from its size");
  else if (!channel.unit) known = assumeUnit(candidate, base);
  const factor: number = unitFactor(known.channel.unit ?? base, base);
  return { ...known, top: factor * topOf(levels, most / factor) };
}

function converted(accepted: Accepted, unit: string): Accepted {
  if (accepted.channel.unit === unit) return accepted;
  const channel = convertUnit(accepted.channel, unit);
  return { ...accepted, channel, assumedUnit: accepted.assumedUnit && unit };
}

/** The best current, with a warning if it may be that of one inverter among several. */
function flagShare([best, next]: readonly Accepted[]): Accepted {
  const hasSide: boolean = best.meanings.some((meaning) =>
    /^(left|right|front|rear)$/.test(meaning),
  );
  if (!hasSide && !(best.naming[0] <= PACK_RANK && next?.rank === best.rank)) return best;
  const message = `"${best.name}" is taken as the pack's current, but may be only one inverter's share`;
  return { ...best, warning: { code: "assumed-role", message } };
}
