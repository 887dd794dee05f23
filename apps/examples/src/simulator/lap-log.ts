import type { GeoPoint } from "@kymo/core";
import { toDegrees } from "@kymo/vehicle";
import { randomLcg, randomNormal } from "d3-random";
import { packVoltage } from "./sensors";
import { type LapState, Stint } from "./stint";

export interface LapSimulationOptions {
  /** The same seed gives the same bytes. Default 1. */
  readonly seed?: number | undefined;
  /** Flying laps, between an out lap and an in lap. Default 5. */
  readonly laps?: number | undefined;
  /** Whether the log marks each crossing of the line. Default true. */
  readonly beacons?: boolean | undefined;
  /** The standard deviation of the GPS position's slow wander, in metres. Default 0.15. */
  readonly gpsNoise?: number | undefined;
}

/** In seconds on the log's clock. The out lap starts with the log, and the in lap ends with it. */
export interface TrueLap {
  readonly number: number;
  readonly start: number;
  readonly end: number;
  readonly time: number;
  readonly kind: "out" | "flying" | "in";
}

export interface LapSimulation {
  /** The log's text in pieces. It can be read once. */
  readonly chunks: Iterable<Uint8Array<ArrayBuffer>>;
  readonly truth: {
    readonly laps: readonly TrueLap[];
    /** Of one lap, in metres. */
    readonly length: number;
    readonly line: GeoPoint & { readonly heading: number };
  };
  /** When the car was `distance` metres past the line on the lap with this number. */
  readonly timeAt: (lap: number, distance: number) => number;
}

type Column = readonly [
  name: string,
  unit: string,
  digits: number,
  read: (car: LapState) => number,
];

const RATE = 20;
const G = 9.80665;
/** The circuit is invented, so it lies in the Atlantic, where no real one does. */
export const LINE: LapSimulation["truth"]["line"] = { latitude: 40, longitude: -40, heading: 90 };
/** The speeds in m/s at which the car changes up. */
const SHIFTS: readonly number[] = [13, 19, 25, 31];
/** The share of the GPS error that is still there one row later. */
const PERSISTENCE = 0.995;

function makeColumns(normal: () => number, gpsNoise: number): Column[] {
  const wander = (): (() => number) => {
    let error: number = normal();
    return () => {
      error = PERSISTENCE * error + Math.sqrt(1 - PERSISTENCE ** 2) * normal();
      return gpsNoise * error;
    };
  };
  const [eastError, northError] = [wander(), wander()];
  return [
    ["GPS Speed", "km/h", 2, ({ speed }) => 3.6 * Math.abs(speed + 0.03 * normal())],
    [
      "GPS Latitude",
      "deg",
      8,
      ({ north }) => toDegrees({ east: 0, north: north + northError() }, LINE).latitude,
    ],
    [
      "GPS Longitude",
      "deg",
      8,
      ({ east }) => toDegrees({ east: east + eastError(), north: 0 }, LINE).longitude,
    ],
    ["Throttle", "%", 1, ({ throttle }) => 100 * throttle],
    ["Brake Pressure", "bar", 1, ({ brake }) => 60 * brake],
    ["Lateral Acc", "g", 3, ({ lateral }) => lateral / G + 0.02 * normal()],
    ["Longitudinal Acc", "g", 3, ({ forward }) => forward / G + 0.02 * normal()],
    ["Gear", "", 0, ({ speed }) => 1 + SHIFTS.filter((shift) => speed > shift).length],
    ["Pack Voltage", "V", 2, (car) => packVoltage(car) + 0.05 * normal()],
    ["Pack Current", "A", 2, (car) => car.power / packVoltage(car) + 0.1 * normal()],
  ];
}

function* writeRows(
  stint: Stint,
  columns: readonly Column[],
  { beacons, end }: { beacons: readonly number[]; end: number },
): Generator<Uint8Array<ArrayBuffer>> {
  const encoder = new TextEncoder();
  const line = (...cells: string[]): string => `${cells.map((cell) => `"${cell}"`).join(",")}\n`;
  let text: string = [
    line("Format", "AiM CSV File"),
    line("Session", "Simulated circuit"),
    line("Vehicle", "Simulated car"),
    line("Sample Rate", `${RATE}`),
    line("Duration", end.toFixed(3)),
    // This format closes its list of beacons with the end of the log.
    line("Beacon Markers", ...[...beacons, end].map((time) => time.toFixed(3))),
    "\n",
    line("Time", ...columns.map(([name]) => name)),
    line("s", ...columns.map(([, unit]) => unit)),
    "\n",
  ].join("");
  for (let row = 0; row <= Math.round(end * RATE); row++) {
    const car: LapState = stint.stateAt(row / RATE);
    text += line(
      (row / RATE).toFixed(3),
      ...columns.map(([, , digits, read]) => read(car).toFixed(digits)),
    );
    if (text.length < 1 << 16) continue;
    yield encoder.encode(text);
    text = "";
  }
  yield encoder.encode(text);
}

/** A simulated log of laps of an invented circuit, at 20 Hz in the layout of AiM's CSV files. */
export function simulateLaps(options: LapSimulationOptions = {}): LapSimulation {
  const { seed = 1, laps: flying = 5, beacons = true, gpsNoise = 0.15 } = options;
  const random: () => number = randomLcg(seed);
  const stint = new Stint(flying, random);
  const crossings: number[] = Array.from({ length: flying + 1 }, (_, i) => stint.timeAt(i + 2, 0));
  const end: number = Math.ceil(stint.duration);
  const bounds: number[] = [0, ...crossings, end];
  const laps: TrueLap[] = bounds.slice(1).map((until, i) => ({
    number: i + 1,
    start: bounds[i],
    end: until,
    time: until - bounds[i],
    kind: i === 0 ? "out" : i > flying ? "in" : "flying",
  }));
  const columns: Column[] = makeColumns(randomNormal.source(random)(), gpsNoise);
  return {
    chunks: writeRows(stint, columns, { beacons: beacons ? crossings : [], end }),
    truth: { laps, length: stint.length, line: LINE },
    timeAt: (lap, distance) => stint.timeAt(lap, distance),
  };
}
