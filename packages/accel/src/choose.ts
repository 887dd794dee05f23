import { Log, type Series, type Warning } from "@kymo/core";
import { parseOptions, say } from "@kymo/core/internal";
import {
  assumedSpeedUnit,
  type FoundChannel,
  findChannels,
  PER_CHANNELS,
  packPower,
  type Role,
  type SpeedOptions,
  type VehicleChannels,
} from "@kymo/vehicle";
import * as z from "zod";
import { chooseSpeed } from "./choose-speed";
import type { AccelSignals } from "./find-runs";

type Resolve = (log: Log, text: string) => Series;

/** What the user has chosen already. Give `findAccelRuns` the same `SpeedOptions`. */
export interface AccelChoiceOptions extends SpeedOptions {
  /** The name of the speed, or of several wheel speeds to average. */
  readonly speed?: readonly string[] | undefined;
  /** Default: the requested torque of a PER log, and none in any other. `false` is none. */
  readonly torque?: string | false | undefined;
  /** Default: the pack's voltage times its current, where both are found. */
  readonly power?: string | undefined;
  /** Turns each of those texts into a series. Default: by name. `evaluateFormula` allows formulas. */
  readonly resolve?: Resolve | undefined;
}

/** The channels behind one signal, and why they were chosen. */
export interface ChosenChannels {
  readonly role: keyof AccelSignals;
  /** Speeds are averaged. For the power, a voltage and a current are multiplied. */
  readonly names: readonly string[];
  readonly reason: string;
}

export interface AccelChoice {
  /** What to give `findAccelRuns`. */
  readonly signals: AccelSignals & { readonly speed: readonly Series[] };
  readonly channels: readonly ChosenChannels[];
  /** Units that were assumed, and choices that could be wrong. */
  readonly warnings: readonly Warning[];
}

const optionsSchema = z.strictObject({
  speed: z.array(z.string()).min(1).optional(),
  torque: z.union([z.string(), z.literal(false)]).optional(),
  power: z.string().optional(),
  resolve: z.custom<Resolve>((value) => typeof value === "function").optional(),
  speedUnit: z.string().optional(),
  tyreRadius: z.number().optional(),
  gearRatio: z.number().optional(),
});

const NAMED = "as named";

/** A speed that the user named. If it has no unit, it gets the one that its channels are known to have. */
function namedSpeed(
  log: Log,
  found: VehicleChannels,
  text: string,
  resolve: Resolve,
): FoundChannel {
  const known: FoundChannel[] = [found.groundSpeed ?? [], ...found.wheelSpeeds].flat();
  const same: FoundChannel | undefined = known.find(({ name }) => name === text);
  if (same) return { ...same, reason: NAMED };
  const bare: Series = resolve(log, text);
  if (bare.unit) return { name: text, channel: bare, reason: NAMED };
  const labelled: Series[] = log.channels.map((channel, i) =>
    channel.withInfo({
      name: log.names[i],
      unit: channel.unit ?? assumedSpeedUnit(log.names[i]),
    }),
  );
  const channel: Series = resolve(new Log(labelled), text);
  return { name: text, channel, reason: NAMED, assumedUnit: channel.unit };
}

function speedWarnings(speeds: readonly FoundChannel[], found: VehicleChannels): Warning[] {
  const roles: Role[] = [];
  const has = (other: FoundChannel | undefined): boolean =>
    speeds.some(({ name }) => name === other?.name);
  if (has(found.groundSpeed)) roles.push("groundSpeed");
  if (found.wheelSpeeds.some(has)) roles.push("wheelSpeeds");
  const doubts: Warning[] = found.warnings.filter(
    ({ role, code }) => roles.includes(role) && code !== "assumed-unit",
  );
  const unit: string | undefined = speeds.find(({ assumedUnit }) => assumedUnit)?.assumedUnit;
  const advice = say`the speed has no unit and is taken as ${unit}; set {speedUnit} if that is wrong`;
  return unit ? [{ code: "assumed-unit", ...advice }, ...doubts] : doubts;
}

/**
 * The speed, torque and power by which a log's runs are timed, from `findChannels` wherever the
 * options name none. It throws if no channel can be the speed.
 */
export function chooseAccelSignals(log: Log, options?: AccelChoiceOptions): AccelChoice {
  const given: AccelChoiceOptions = parseOptions("chooseAccelSignals", optionsSchema, options);
  const { resolve = (data: Log, name: string): Series => data.get(name) } = given;
  const found: VehicleChannels = findChannels(log);
  const speeds: FoundChannel[] =
    given.speed?.map((text) => namedSpeed(log, found, text, resolve)) ??
    chooseSpeed(log, found, given);
  const channels: ChosenChannels[] = [
    { role: "speed", names: speeds.map(({ name }) => name), reason: speeds[0].reason },
  ];
  const warnings: Warning[] = given.speedUnit ? [] : speedWarnings(speeds, found);

  const torque: string | false =
    given.torque ?? (log.has(PER_CHANNELS.torque) && PER_CHANNELS.torque);
  if (torque !== false) {
    const reason: string = given.torque ? NAMED : "PER's requested torque";
    channels.push({ role: "torque", names: [torque], reason });
  }

  const { packVoltage, packCurrent } = found;
  if (given.power !== undefined)
    channels.push({ role: "power", names: [given.power], reason: NAMED });
  else if (packVoltage && packCurrent) {
    const names: string[] = [packVoltage.name, packCurrent.name];
    channels.push({ role: "power", names, reason: "the pack's voltage and current" });
    warnings.push(...found.warnings.filter(({ role }) => role.startsWith("pack")));
  }

  const signals: AccelChoice["signals"] = {
    speed: speeds.map(({ channel }) => channel),
    torque: torque === false ? undefined : resolve(log, torque),
    power: given.power === undefined ? packPower(found) : resolve(log, given.power),
  };
  return { signals, channels, warnings };
}
