import { unitFactor } from "@kymo/core";
import { measures } from "@kymo/core/internal";
import { figure, topOf } from "./levels";
import { assumedSpeedUnit } from "./per";
import { type Accepted, assumeUnit, type Candidate } from "./search";
import { inferSpeedUnit, type Yardstick } from "./yardstick";

/** The least and the greatest top speed that is believed: in m/s, rpm, and with no unit. */
const OVER_GROUND = [0.5, 170] as const;
const TURNING = [5, 6000] as const;
const UNITLESS = [1.01, 600] as const;
/** Enough to put a speed of unknown unit behind every one that can be used as it is. */
const NO_UNIT_COST = 100;

/** Accepts a speed of the car or of a wheel if a car could have it, and finds its unit if it can. */
export function checkSpeed(given: Candidate, yardsticks: readonly Yardstick[]): Accepted | string {
  const speed: Accepted = given.channel.unit ? given : withUnit(given, yardsticks);
  const { unit } = speed.channel;
  const isTurning: boolean = measures(unit, "rpm");
  const factor: number = unit ? unitFactor(unit, isTurning ? "rpm" : "m/s") : 1;
  const [least, most] = isTurning ? TURNING : unit ? OVER_GROUND : UNITLESS;
  const top: number = topOf(speed.levels, most / factor);
  const size: string = `${figure(top)} ${unit ?? ""}`.trim();
  if (top * factor < least) return `it never exceeds ${size}`;
  if (top * factor > most) return `it reaches ${size}, too fast for a car`;
  return { ...speed, top };
}

function withUnit(speed: Candidate, yardsticks: readonly Yardstick[]): Accepted {
  const usual: string | undefined = assumedSpeedUnit(speed.name);
  if (usual) return assumeUnit(speed, usual);
  for (const yardstick of yardsticks) {
    const unit: string | undefined = inferSpeedUnit(speed.channel, yardstick);
    if (unit) return assumeUnit(speed, unit, `as it then agrees with ${yardstick.called}`);
  }
  const message = `"${speed.name}" has no unit, and nothing in the log shows which it is`;
  return { ...speed, rank: speed.rank - NO_UNIT_COST, warning: { code: "missing-unit", message } };
}
