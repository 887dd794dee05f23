import { PER_DEFAULTS } from "@kymo/accel";
import type { Channel, RunSettings } from "../protocol";

type Channels = ReadonlyMap<string, Channel>;

const PER_WHEELS: string = "pcm.wheelSpeeds.";

/** The chosen speeds whose unit the user has to give. */
export function speedsWithoutUnit(settings: RunSettings, channels: Channels): string[] {
  const { speed, secondSpeed } = settings;
  return [speed, secondSpeed].filter((name) => channels.get(name)?.isSpeed === false);
}

/** The unit to preselect. Only that of PER wheel speeds is known. */
export function presetUnit(settings: RunSettings, channels: Channels): string {
  const names: string[] = speedsWithoutUnit(settings, channels);
  const isPer: boolean = names.length > 0 && names.every((name) => name.startsWith(PER_WHEELS));
  return isPer ? PER_DEFAULTS.speedUnit : "";
}

/** What the user has yet to choose before runs can be timed. */
export function missingChoice(settings: RunSettings, channels: Channels): string | undefined {
  if (!channels.has(settings.speed) || !channels.has(settings.torque)) {
    return "Choose the speed and torque channels.";
  }
  const [bare] = speedsWithoutUnit(settings, channels);
  return bare !== undefined && !settings.speedUnit ? `Choose the unit of ${bare}.` : undefined;
}

/** The usual thresholds, with the channels of a PER log or else those whose names fit. */
export function guessRunSettings(channels: Channels): RunSettings {
  const live: Channel[] = [...channels.values()].filter(({ varies }) => varies);
  const wheels: string[] = PER_DEFAULTS.speed.filter((name) => channels.get(name)?.varies);
  const speed: Channel | undefined = live.find(
    ({ name, isSpeed }) => isSpeed && /speed/i.test(name),
  );
  const torques: string[] = live.map(({ name }) => name).filter((name) => /torque/i.test(name));
  const torque: string | undefined =
    torques.find((name) => name === PER_DEFAULTS.torque) ??
    torques.find((name) => /request|command|demand/i.test(name)) ??
    torques[0];
  const settings: RunSettings = {
    speed: wheels[0] ?? speed?.name ?? "",
    secondSpeed: wheels[1] ?? "",
    speedUnit: "",
    torque: torque ?? "",
    torqueThreshold: 100,
    speedThreshold: 0.5,
    targetDist: 75,
    startOffset: 0.3,
  };
  return { ...settings, speedUnit: presetUnit(settings, channels) };
}

/** The settings without the channels that are not there. */
export function fittedSettings(settings: RunSettings, channels: Channels): RunSettings {
  const known = (name: string): string => (channels.has(name) ? name : "");
  const { speed, secondSpeed, torque } = settings;
  return {
    ...settings,
    speed: known(speed),
    secondSpeed: known(secondSpeed),
    torque: known(torque),
  };
}
