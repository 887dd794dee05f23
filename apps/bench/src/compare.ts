import type { Case } from "./cases";
import { type Figures, summarize } from "./figures";
import { checkAgreement, type Measurement } from "./measurement";
import type { Options } from "./options";
import { isMissingPeer } from "./python";
import { measure } from "./runners";

export interface Comparison {
  readonly row: Case;
  readonly ours: Figures;
  /** The peers that are installed, fastest first. */
  readonly peers: readonly Figures[];
  /** kymo's time at the row's larger size, divided by its time at the usual one. */
  readonly growth: number | undefined;
}

/** One process is enough, as a long run is less disturbed. */
function growth(row: Case, time: number): number {
  return summarize([measure({ ...row, size: row.otherSize }, "kymo")]).time / time;
}

/** kymo and its peers take turns, so that a slow spell of the machine affects them all. */
export function compare(row: Case, options: Options): Comparison {
  const rounds: number = options.rounds ?? (row.timing === "warm" ? 2 : 5);
  // The two run timers remove spikes in different ways; 1e-3 of a run's time is under 4 ms.
  const tolerance: number = row.work === "accel" || row.work === "batch" ? 1e-3 : 1e-9;
  const own: Measurement[] = [];
  const others = new Map<string, Measurement[]>(row.peers.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    own.push(measure(row, "kymo"));
    if (round > 0 && row.hasSlowPeers) continue;
    for (const [name, measurements] of others) {
      try {
        measurements.push(measure(row, name));
      } catch (error) {
        if (!isMissingPeer(error)) throw error;
        others.delete(name);
        console.error(`${name} is not installed, so "${row.title}" is timed without it`);
        continue;
      }
      checkAgreement(own[round], measurements[round], tolerance);
    }
  }
  const ours: Figures = summarize(own);
  return {
    row,
    ours,
    peers: [...others.values()].map(summarize).sort((a, b) => a.time - b.time),
    growth: options.scaling ? growth(row, ours.time) : undefined,
  };
}
