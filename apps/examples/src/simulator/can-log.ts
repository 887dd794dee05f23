import { toDegrees } from "@kymo/vehicle";
import { randomLcg, randomNormal } from "d3-random";
import { CarCycle, CYCLE, type TrueRun } from "./car";
import { LINE } from "./lap-log";
import { packVoltage } from "./sensors";
import { type LapState, Stint } from "./stint";

export interface CanSimulation {
  /** The log's text in pieces, as `candump -l` writes it. It can be read once. */
  readonly chunks: Iterable<string>;
  readonly dbc: string;
  /** The runs, and the time of each flying lap in seconds. */
  readonly truth: { readonly runs: readonly TrueRun[]; readonly lapTimes: readonly number[] };
}

type Car = Omit<LapState, "forward" | "lateral">;

/** A signed, little-endian signal. A message's signals follow each other without padding. */
type Signal = readonly [
  name: string,
  unit: string,
  bytes: number,
  factor: number,
  read: (car: Car, noise: number) => number,
];

/** Each is sent once in `every` ticks. */
const MESSAGES: ReadonlyArray<{ id: number; name: string; every: number; signals: Signal[] }> = [
  {
    id: 0x100,
    name: "Chassis",
    every: 1,
    signals: [
      ["VehicleSpeed", "km/h", 2, 0.01, (car, noise) => 3.6 * Math.abs(car.speed + 0.03 * noise)],
      ["Throttle", "%", 2, 0.1, (car) => 100 * car.throttle],
      ["BrakePressure", "bar", 2, 0.1, (car) => 60 * car.brake],
    ],
  },
  {
    id: 0x200,
    name: "Battery",
    every: 2,
    signals: [
      ["PackVoltage", "V", 2, 0.1, (car, noise) => packVoltage(car) + 0.05 * noise],
      ["PackCurrent", "A", 2, 0.1, (car, noise) => car.power / packVoltage(car) + 0.1 * noise],
    ],
  },
  {
    id: 0x300,
    name: "GPS",
    every: 10,
    signals: [
      ["Latitude", "deg", 4, 1e-7, (car) => toDegrees(car, LINE).latitude],
      ["Longitude", "deg", 4, 1e-7, (car) => toDegrees(car, LINE).longitude],
    ],
  },
];

const RUNS = 3;
const TICKS_PER_SECOND = 100;
/** When the log starts, in seconds since 1970. */
const START: number = Date.UTC(2026, 5, 11, 9) / 1000;

function writeDbc(): string {
  let text = 'VERSION "simulated"\n\nNS_ :\n\nBS_:\n\nBU_: Car\n';
  for (const { id, name, signals } of MESSAGES) {
    text += `\nBO_ ${id} ${name}: 8 Car\n`;
    let bit = 0;
    for (const [signal, unit, bytes, factor] of signals) {
      text += ` SG_ ${signal} : ${bit}|${8 * bytes}@1- (${factor},0) [0|0] "${unit}" Car\n`;
      bit += 8 * bytes;
    }
  }
  return text;
}

function* writeFrames(ticks: Iterable<Car>, normal: () => number): Generator<string> {
  let [text, tick] = ["", 0];
  for (const car of ticks) {
    const time: string = (START + tick / TICKS_PER_SECOND).toFixed(6);
    for (const { id, every, signals } of MESSAGES) {
      if (tick % every !== 0) continue;
      let payload = "";
      for (const [, , bytes, factor, read] of signals) {
        const raw: number = Math.round(read(car, normal()) / factor);
        for (let i = 0; i < bytes; i++) {
          payload += ((raw >> (8 * i)) & 0xff).toString(16).padStart(2, "0");
        }
      }
      text += `(${time}) can0 ${id.toString(16)}#${payload.padEnd(16, "0").toUpperCase()}\n`;
    }
    tick++;
    if (text.length < 1 << 16) continue;
    yield text;
    text = "";
  }
  yield text;
}

/** The car at each tick. The runs follow each other on a straight that leads north to the pit. */
function* drive(cycles: readonly CarCycle[], stint: Stint): Generator<Car> {
  const states = Array.from({ length: cycles.length * CYCLE * TICKS_PER_SECOND }, (_, tick) => {
    const time: number = tick / TICKS_PER_SECOND;
    return cycles[Math.floor(time / CYCLE)].stateAt(time);
  });
  const pit: LapState = stint.stateAt(0);
  let north: number = states.reduce((at, { speed }) => at - speed / TICKS_PER_SECOND, pit.north);
  for (const { speed, torque, power } of states) {
    north += speed / TICKS_PER_SECOND;
    const throttle: number = torque > 0 ? (speed > 1 ? 1 : 0.1) : 0;
    yield { east: pit.east, north, speed, power, throttle, brake: torque > 0 ? 0 : 0.6 };
  }
  for (let tick = 0; tick <= stint.duration * TICKS_PER_SECOND; tick++) {
    yield stint.stateAt(tick / TICKS_PER_SECOND);
  }
}

/** A simulated test session as raw CAN frames: acceleration runs, then laps without lap markers. */
export function simulateCanLog(
  options: Partial<Record<"seed" | "laps", number | undefined>> = {},
): CanSimulation {
  const { seed = 1, laps = 5 } = options;
  const random: () => number = randomLcg(seed);
  const cycles: CarCycle[] = Array.from(
    { length: RUNS },
    (_, i) => new CarCycle({ start: i * CYCLE, delay: 6 + random(), grip: 9 + 2.5 * random() }),
  );
  const stint = new Stint(laps, random);
  const lapTimes: number[] = Array.from(
    { length: laps },
    (_, i) => stint.timeAt(i + 3, 0) - stint.timeAt(i + 2, 0),
  );
  return {
    chunks: writeFrames(drive(cycles, stint), randomNormal.source(random)()),
    dbc: writeDbc(),
    truth: { runs: cycles.map((cycle) => cycle.truth), lapTimes },
  };
}
