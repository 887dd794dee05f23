import { rm } from "node:fs/promises";
import type { Log } from "@kymo/core";
import { type OpenOptions, readLog, saveLog } from "@kymo/io/node";
// `readLog` and `saveLog` would load these in the timed call, and the peers' imports are not timed.
import "@kymo/io-arrow";
import "@kymo/io-parquet";
import { sized } from "./cases";
import type { Prepare } from "./measurement";

function values({ channels }: Log): Float64Array[] {
  return channels.map((channel) => channel.values);
}

function timesAndValues({ channels }: Log): Float64Array[] {
  return channels.flatMap((channel) => [channel.time, channel.values]);
}

function read(
  file: string,
  pick: (log: Log) => readonly Float64Array[] = values,
  options: OpenOptions = {},
): Prepare {
  return (size) => async () => pick(await readLog(sized(file, size), options));
}

/** The peer reads the saved file to get its table, so their agreement checks what kymo wrote. */
function write(file: string): Prepare {
  return async (size) => {
    const log: Log = await readLog(sized("per.csv", size));
    await rm(sized(file, size), { force: true });
    return async () => {
      await saveLog(log, sized(file, size));
      return timesAndValues(log);
    };
  };
}

/** Reading and writing, in the working folder. */
export const FILE_WORK: Readonly<Record<string, Prepare>> = {
  per: read("per.csv"),
  wide: read("wide.csv"),
  can: read("can.log", values, { dbc: "can.dbc" }),
  mdf: read("signals.mf4"),
  mdfBus: read("bus.mf4", values, { dbc: "can.dbc" }),
  tenv3: read("station.tenv3", (log) => values(log).slice(0, 3)),
  writeParquet: write("saved.parquet"),
  writeArrow: write("saved.arrow"),
  writeCsv: write("saved.csv"),
  readParquet: read("saved.parquet", timesAndValues),
  readArrow: read("saved.arrow", timesAndValues),
  oneChannel: read("saved.parquet", timesAndValues, { channels: ["ams.cellV[195]"] }),
};
