import * as accel from "@kymo/accel";
import * as core from "@kymo/core";
import * as filters from "@kymo/filters";
import * as formula from "@kymo/formula";
import * as gnss from "@kymo/gnss";
import * as integrate from "@kymo/integrate";
import * as interpolate from "@kymo/interpolate";
import * as io from "@kymo/io";
import * as arrow from "@kymo/io-arrow";
import * as parquet from "@kymo/io-parquet";
import * as text from "@kymo/io-text";
import * as joins from "@kymo/joins";
import * as modes from "@kymo/modes";
import * as plot from "@kymo/plot";
import { TensorSeries } from "@kymo/tensor";
import * as vehicle from "@kymo/vehicle";
import { expect, test } from "vitest";

const s = new core.Series([0, 1, 2, 3], [1, 2, 3, 4], { name: "speed", unit: "m/s" });
const log = new core.Log([s]);
const csv = "t,v\n0,1\n1,2\n";
const bytes = new TextEncoder().encode(csv);
const station = gnss.GnssSeries.fromArrays(
  { time: s.time, timescale: "s", origin: 0n },
  [s.values],
  {
    source: "a",
    unit: "m",
    components: ["up"],
  },
);
const tensor = TensorSeries.fromSeries(s);

// Each row holds a package, some of its functions, and the arguments that come before the options.
const CALLS: [object, string, unknown[]][] = [
  [
    core,
    "checkConstantInterval convertClock cut fillGaps indexRange maskJumps samplingReport",
    [s],
  ],
  [core, "sliceByTime statistics summarizePeriods unwrap", [s]],
  [core, "convertUnit", [s, "km/h"]],
  [core, "findIntervals", [s, () => true]],
  [core, "percentiles", [s, [50]]],
  [filters, "amplitudeSpectrum bandPass bandStop filterByFrequency gaussian hampel highPass", [s]],
  [filters, "lowPass movingAverage movingMedian savitzkyGolay welch zScoreOutliers", [s]],
  [integrate, "antiderivative averageOverTimeRange cumulativeIntegral derivative", [s]],
  [integrate, "integrateOverTimeRange rangeFigures smoothedFilteredIntegration", [s]],
  [interpolate, "interpolate", [s, [0.5]]],
  [interpolate, "resample", [s]],
  [joins, "add subtract multiply divide power", [s, 2]],
  [joins, "add leftJoin innerJoin outerJoin", [s, s]],
  [joins, "combine", [s, 2, Math.max]],
  [joins, "joinAll", [[s]]],
  [formula, "evaluateFormula", [log, "speed"]],
  [formula, "formulaChannels", ["speed"]],
  [accel, "chooseAccelSignals", [log]],
  [accel, "computeAccelResults detectAccelEvent", [s, s]],
  [accel, "findAccelRuns", [{ speed: s }]],
  [vehicle, "groundSpeed", [s]],
  [gnss, "add subtract multiply divide", [station, 2]],
  [gnss, "compareVelocities midasVelocity fitVelocity suggestSteps", [station]],
  [gnss, "parseGipsy parseSteps parseTenv3", [csv]],
  [modes, "estimateCutoff fixedFrequencyIntegral", [s]],
  [modes, "mismatch", [s, s]],
  [tensor, "overTime", ["mean"]],
  [tensor, "timeOfMax timeOfMaxNorm", []],
  [text, "parseColumns parseText readText", [bytes]],
  [text, "writeCsv", [log]],
  [arrow, "readArrow", [bytes]],
  [arrow, "toArrowTable writeArrow", [log]],
  [parquet, "readParquet", [bytes]],
  [parquet, "writeParquet", [log]],
  [io, "readLog", [bytes]],
  [io, "writeLog", [log]],
  [plot, "plot plotSpectrum", [s]],
  [plot, "plotXY", [{ x: s, y: s }]],
  [plot, "suggestPlots", [log]],
  [plot, "timeTicks", [s]],
];

test.each(
  CALLS.flatMap(([owner, names, args]) =>
    names.split(" ").map((name) => [name, owner[name].bind(owner), args] as const),
  ),
)("%s refuses an unknown option by its name", async (_name, call, args) => {
  await expect(async () => call(...args, { windw: 1 })).rejects.toMatchObject({
    code: "invalid-option",
    message: expect.stringContaining('"windw"'),
  });
});
