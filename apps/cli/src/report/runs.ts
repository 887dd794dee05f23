import type { AccelRun } from "@kymo/accel";
import { KymoError, type Log } from "@kymo/core";
import { plotRuns } from "../commands/accel-plot";
import { findRuns, type RunFlags } from "../commands/accel-runs";
import { compute } from "../results";
import { figure, type HtmlColumn, note, table } from "./html";
import type { Section } from "./section";
import { fixed, rounded } from "./wording";

function columnsOf(runs: readonly AccelRun[]): HtmlColumn<AccelRun>[] {
  const optional = (
    title: string,
    value: (run: AccelRun) => number | null,
    decimals: number,
    units?: [string, string],
  ): HtmlColumn<AccelRun>[] =>
    runs.some((run) => value(run) !== null)
      ? [{ title, cell: (run) => fixed(value(run), decimals, units) }]
      : [];
  return [
    { title: "run", cell: (run) => runs.indexOf(run) + 1 },
    { title: "start (s)", cell: (run) => fixed(run.startTime, 2) },
    {
      title: "time (s)",
      cell: (run) => fixed(run.gateTime, 3),
      isBest: (run) => run.isFastest && runs.length > 1,
    },
    ...runs[0].splits.flatMap(({ distance }, i) =>
      optional(`${rounded(distance, 3)} m (s)`, (run) => run.splits[i].time, 3),
    ),
    ...optional("0–100 km/h (s)", (run) => run.timeTo100Kph, 2),
    ...optional("exit (km/h)", (run) => run.exitSpeed, 1, ["m/s", "km/h"]),
    ...optional("peak (g)", (run) => run.peakAcceleration, 2, ["m/s²", "g"]),
    ...optional("energy (Wh)", (run) => run.energy, 1, ["J", "Wh"]),
    ...optional("peak (kW)", (run) => run.peakPower, 1, ["W", "kW"]),
  ];
}

/**
 * The acceleration runs, without their plots if brief. Empty if there is no run, or if no channel is a
 * speed that can time one.
 */
export function runsSection(log: Log, flags: RunFlags, { isBrief }: { isBrief: boolean }): Section {
  const title = "Acceleration runs";
  let found: ReturnType<typeof findRuns>;
  try {
    found = findRuns(log, flags, compute);
  } catch (error) {
    // A flag that the user set must work, but a log need not have a speed. The power also serves the energy.
    const isAsked: boolean = Object.values({ ...flags, power: undefined }).some(
      (value) => value !== undefined,
    );
    if (isAsked || !(error instanceof KymoError)) throw error;
    return { title };
  }
  const { runs, channels, signals, warnings } = found;
  if (runs.length === 0) return { title };
  const fastest: AccelRun | undefined = runs.find(({ isFastest }) => isFastest);
  const used: string[] = channels.map(({ role, names }) => `${role} from ${names.join(" and ")}`);
  const distance = `${rounded(runs[0].distReached, 4)} m`;
  return {
    title,
    body: [
      table(runs, columnsOf(runs)),
      note(`Standing starts, timed over ${distance} from the start line, with ${used.join(", ")}.`),
      !isBrief && figure(plotRuns(found, { ...signals, power: undefined }, "")),
    ],
    headlines: fastest && [
      {
        label: `Fastest ${distance}`,
        value: `${fixed(fastest.gateTime, 3)} s`,
        detail: `run ${runs.indexOf(fastest) + 1} of ${runs.length}`,
      },
    ],
    warnings,
  };
}
