import { KymoError, type Log } from "@kymo/core";
import { checkMotorSpeed, checkPedal, checkTorque } from "./drive";
import type { FoundChannel, FoundWheel, Role, VehicleChannels } from "./found";
import { findGroundSpeed } from "./ground-speed";
import { findPack } from "./pack";
import { findPosition } from "./position";
import { type Accepted, type Check, Search } from "./search";
import { findWheels } from "./wheels";
import { distanceYardstick, positionYardstick, type Yardstick } from "./yardstick";

/** A log never changes, and the search reads every sample of its candidates. */
const known = new WeakMap<Log, VehicleChannels>();

/**
 * Finds the channels that describe a car, from their names, labels, units and values, and gives
 * the reason for each. NaN and short spikes are ignored in the checks, and left in the channels.
 * A speed whose unit is neither stated nor shown by the log is returned without one.
 */
export function findChannels(log: Log): VehicleChannels {
  checkLog(log, "findChannels");
  const found: VehicleChannels = known.get(log) ?? searchChannels(log);
  known.set(log, found);
  return found;
}

function searchChannels(log: Log): VehicleChannels {
  const search = new Search(log);
  const best = (role: Role, check: Check): FoundChannel | undefined => {
    const [first]: Array<Accepted | undefined> = search.accept(role, check);
    return first && search.choose(role, first);
  };
  const { latitude, longitude } = findPosition(search);
  const yardsticks: Yardstick[] = search
    .accept("distance")
    .flatMap(({ channel }) => (channel.unit ? distanceYardstick(channel) : []));
  if (latitude && longitude) {
    yardsticks.unshift(positionYardstick(latitude.channel, longitude.channel));
  }
  const wheelSpeeds: FoundWheel[] = findWheels(search, yardsticks);
  const groundSpeed = findGroundSpeed(search, { yardsticks, hasWheels: wheelSpeeds.length > 0 });
  const motorSpeed: FoundChannel | undefined = best("motorSpeed", checkMotorSpeed);
  return {
    groundSpeed,
    wheelSpeeds,
    motorSpeed,
    latitude,
    longitude,
    torque: best("torque", checkTorque),
    throttle: best("throttle", checkPedal),
    brake: best("brake", checkPedal),
    ...findPack(search, !!(groundSpeed ?? motorSpeed ?? wheelSpeeds[0])),
    passedOver: search.passedOver,
    warnings: search.warnings,
  };
}

/** The position alone, which is quicker to find unless the whole log has been searched. */
export function positionChannels(log: Log): Pick<VehicleChannels, "latitude" | "longitude"> {
  return known.get(log) ?? findPosition(new Search(log));
}

/** Throws unless `log` is a Log. */
export function checkLog(log: Log, caller: string): void {
  const kind: unknown = log?.kind;
  if (kind === "log" && Array.isArray(log.channels)) return;
  const isData: boolean = kind === "series" || kind === "frame";
  const received: string = isData ? `a ${kind}` : log === null ? "null" : typeof log;
  const hint: string = isData ? "; make one with Log.from" : "";
  throw new KymoError("invalid-data", `${caller} received ${received}; expected a Log${hint}`);
}
