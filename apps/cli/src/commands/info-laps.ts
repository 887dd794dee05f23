import { KymoError, type Log } from "@kymo/core";
import { counted } from "@kymo/core/internal";
import { findLaps, type Lap, type LapReport } from "@kymo/laps";
import { type Column, formatTable } from "../table";
import { describeSource, lapTime } from "./laps-table";

/** The laps of a log as `info` gives them, for JSON and for people. */
export interface LapList {
  readonly laps: readonly Pick<Lap, "number" | "start" | "end" | "time" | "kind">[];
  readonly text: string;
}

/** The laps that `kymo laps` finds without flags, if there are any. */
export function listLaps(log: Log, width: number): LapList | undefined {
  let found: LapReport;
  try {
    found = findLaps(log, { sectors: 0 });
  } catch (error) {
    // Channels that cannot be used for laps are still worth listing; `kymo laps` gives the reason.
    if (error instanceof KymoError) return undefined;
    throw error;
  }
  if (found.laps.length === 0) return undefined;
  const columns: Column<Lap>[] = [
    { title: "lap", cell: (lap) => lap.number },
    { title: "kind", cell: (lap) => lap.kind },
    { title: "start (s)", cell: (lap) => lap.start, decimals: 3 },
    { title: "time", cell: (lap) => lapTime(lap.time), isFigure: true },
    { title: "", cell: (lap) => (lap === found.best ? "best" : "") },
  ];
  const title = `${counted(found.laps.length, "lap")} from ${describeSource(found)}`;
  return {
    laps: found.laps.map(({ number, start, end, time, kind }) => ({
      number,
      start,
      end,
      time,
      kind,
    })),
    text: `${title}\n${formatTable(found.laps, columns, width)}`,
  };
}
