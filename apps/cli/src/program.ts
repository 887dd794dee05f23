import { Command, CommanderError, Option } from "commander";
import { version } from "../package.json";
import { addPlotFlags } from "./commands/plot-flags";
import { addVelocityFlags } from "./commands/velocity-flags";
import { flagNamesOf } from "./flag-names";
import {
  collect,
  parseGap,
  parseInstant,
  parseNumber,
  parsePositive,
  splitAtCommas,
} from "./flags";
import { addReadFlags, fileOptions } from "./read-flags";
import type { Streams, Terminal } from "./terminal";
import { widthOf, wrapWords } from "./text-width";

function addRangeFlags(command: Command): Command {
  return command
    .option(
      "--from <time>",
      "seconds on the log's clock, start+90s, a time of day or a date",
      parseInstant,
    )
    .option("--to <time>", "likewise; both ends are included", parseInstant);
}

function addRunFlags(command: Command): Command {
  return command
    .option("--speed <formula>", "speed; repeat to average wheels (default: found)", collect)
    .option("--torque <formula>", "motor torque that starts a run (PER: the requested torque)")
    .option("--no-torque", "find the runs of a PER log from its speed alone")
    .option("--power <formula>", "for energy, in W (default: pack voltage times current)")
    .option("--speed-unit <unit>", "such as km/h, mph, m/s or rpm, if the log gives none")
    .option("--gear-ratio <n>", "motor turns for one wheel turn, to time by motor rpm", parseNumber)
    .option("--tyre-radius <length>", "such as 0.2 (metres) or 8in, to time by rpm")
    .option("--distance <length>", "such as 100 (metres), 60ft or quarter-mile (default 75)")
    .option("--start-offset <length>", "how far behind the line the car stands (default 0.3)")
    .option("--splits <length,…>", "distances for split times (default 10,25,50)", splitAtCommas)
    .option("--max-time <s>", "slower starts are no runs (default 20 without torque)", parseNumber)
    .option("--torque-threshold <Nm>", "torque that starts a run (default 100)", parseNumber)
    .option(
      "--speed-threshold <m/s>",
      "speed that starts and ends a run (default 0.5)",
      parseNumber,
    )
    .option("--rest-speed <m/s>", "greatest reading at a standstill (default 0.15)", parseNumber);
}

function addLapFlags(command: Command): Command {
  return command
    .option("--gps", "time laps from GPS, ignoring the logger's markers and line")
    .option("--line <lat,lon>", "a point on the start line, in degrees; implies --gps")
    .option("--sectors <n>", "sectors of equal length (default: the logger's, or 3)", parseNumber);
}

// Each command loads its code only when it runs, so that `--help` starts quickly.
function define(terminal: Terminal): Command {
  const program: Command = new Command("kymo")
    .description("Analyse measured signals.")
    .version(version)
    .exitOverride()
    .hook("preAction", (_, command) => {
      terminal.flagNames = flagNamesOf(command);
    })
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(wrapWords(text, widthOf(terminal.stdout))),
      writeErr: (text) => terminal.stderr.write(wrapWords(text, widthOf(terminal.stderr))),
      outputError: (text, write) => write(`${text.trim().replaceAll("\n", " ")}\n`),
    });

  program
    .command("info")
    .description("list the channels and laps of one log or several")
    .argument("<file>", "the log, or - for standard input")
    .argument(
      "[more...]",
      "further logs, or words: list only the channels that these find, typos forgiven",
    )
    .option("--max-gap <time>", "leave longer steps between samples out of the means", parseGap)
    .option("--json", "print JSON")
    .action(async (file, words, flags) =>
      (await import("./commands/info")).info(terminal, file, flags, words),
    );

  addRangeFlags(program.command("stats"))
    .description("statistics and the integral of channels or formulas")
    .argument("<file>", "the log, or - for standard input")
    .argument(
      "<formula...>",
      `names, wildcards, 'name = formula' or formulas such as 'volts * "Pack current"'`,
    )
    .option("--max-gap <time>", "leave longer steps between samples out of the figures", parseGap)
    .option("--extremes", "add the times of the minimum and the maximum")
    .option("--json", "print JSON")
    .action(async (file, formulas, flags) =>
      (await import("./commands/stats")).stats(terminal, file, formulas, flags),
    );

  addRangeFlags(program.command("diff"))
    .description("compare the channels and samples of two logs")
    .argument("<a>", "a log, whose clock and units the result uses")
    .argument("<b>", "the log to compare with it")
    .option(
      "--channels <list>",
      "only these names and wildcards, with commas between",
      splitAtCommas,
    )
    .option(
      "--time-tolerance <time>",
      "between paired samples (default: half a step)",
      parseInstant,
    )
    .option(
      "--tolerance <n>",
      "between equal values, in A's units (default: rounding)",
      parseNumber,
    )
    .option("--relative-tolerance <share>", "likewise, such as 0.01 for 1 %", parseNumber)
    .option("--offset <time>", "add this to B's times", parseInstant)
    .option("--check", "exit with 1 if the logs differ")
    .option("--json", "print JSON")
    .action(async (a, b, flags) => (await import("./commands/diff")).diff(terminal, a, b, flags));

  addRunFlags(program.command("accel"))
    .description("find and time acceleration runs")
    .argument("<file>", "the log, or - for standard input")
    .option("--plot <out.svg>", "draw speed, torque and power, and the runs by distance")
    .option("--json", "print JSON")
    .action(async (file, flags) => (await import("./commands/accel")).accel(terminal, file, flags));

  addLapFlags(program.command("laps"))
    .description("lap and sector times, and where the time went")
    .argument("<file...>", "one log or several")
    .option("--stats <formula>", "add a channel's figures for each lap; may be repeated", collect)
    .option("--power <formula>", "for energy, in W (default: pack voltage times current)")
    .option("--plot <out.svg>", "draw laps by distance, with the time lost to the first")
    .option(
      "--laps <list>",
      "to draw: 3,5, or 1:3,2:5 for two files (default: the best)",
      splitAtCommas,
    )
    .option("--json", "print JSON")
    .action(async (files, flags) => (await import("./commands/laps")).laps(terminal, files, flags));

  addVelocityFlags(program.command("velocity"))
    .description("a GNSS station's velocity, by MIDAS and by least squares")
    .argument("<file>", "a station file or a table of east, north and up, or - for standard input")
    .option("--plot <out.svg>", "draw the positions with both estimates, and the fit's residuals")
    .option("--json", "print JSON")
    .action(async (file, flags) =>
      (await import("./commands/velocity")).velocity(terminal, file, flags),
    );

  addRunFlags(addLapFlags(program.command("report")))
    .description("write a test day as one HTML page")
    .argument("<file>", "the log, or - for standard input")
    .requiredOption("-o, --output <out.html>", "where to write the page, or - for standard output")
    .option("--title <text>", "the heading (default: the file's name)")
    .action(async (file, flags) =>
      (await import("./commands/report")).report(terminal, file, flags),
    );

  addRangeFlags(program.command("convert"))
    .description("save a log as Arrow, Parquet or CSV")
    .argument("<input>", "the log, or - for standard input")
    .argument(
      "<output>",
      "ends in .arrow, .arrows, .feather, .parquet, .csv or .csv.gz; - is standard output",
    )
    .addOption(
      new Option(
        "--output-format <format>",
        "in place of the output's ending (default for -: csv)",
      ).choices(["csv", "csv.gz", "parquet", "arrow", "arrows", "feather"]),
    )
    .option("--channels <list...>", "names, wildcards, formulas or 'name = formula'")
    .option("--rate <Hz>", "interpolate every channel onto one even grid", parsePositive)
    .option("--max-gap <time>", "leave longer gaps empty in the grid and in formulas", parseGap)
    .option("--hold <list>", "with --rate, keep each value until the next, as for a gear", collect)
    .option("--unwrap <list>", "with --rate, count whole turns of these angles", collect)
    .option("--anti-alias", "with --rate, first filter out what is too fast for it")
    .option("--every <period>", "a row of figures for each 10min, 1h, 1day, 1week, 1month or 1year")
    .option(
      "--figures <list>",
      "with --every, any of mean (of the samples), min, max, sum, count (default: these five), first, last and mode",
      collect,
    )
    .option(
      "--period-zone <zone>",
      "with --every, the zone of the days (default: --time-zone, or UTC)",
    )
    .option("--plain", "one wide table with dates and empty cells, for pandas or a spreadsheet")
    .addOption(
      new Option(
        "--output-layout <layout>",
        "a column for each channel, or a row for each sample",
      ).choices(["wide", "long"]),
    )
    .addOption(
      new Option("--compression <codec>", "for Parquet (default snappy)").choices([
        "snappy",
        "gzip",
        "zstd",
        "none",
      ]),
    )
    .action(async (input, output, flags) =>
      (await import("./commands/convert")).convert(terminal, input, output, flags),
    );

  addPlotFlags(addRangeFlags(program.command("plot")))
    .description("draw channels, maps, histograms or laps as SVG")
    .argument("<file>", "the log, or - for standard input")
    .argument("[channel...]", "names, wildcards, formulas or 'name = formula'")
    .requiredOption(
      "-o, --output <out.svg>",
      "where to write the picture, or - for standard output",
    )
    .action(async (file, channels, flags) =>
      (await import("./commands/plot")).plot(terminal, file, channels, flags),
    );

  addRunFlags(program.command("batch"))
    .description("convert a folder of logs to Parquet, with tables of statistics and runs")
    .argument("<dir>", "the folder of logs, or one log")
    .requiredOption("-o, --output <out>", "the dataset's folder: new, empty or an earlier batch's")
    .option("--jobs <n>", "logs to work on at once (default: one for each core)", parsePositive)
    .option("--max-gap <time>", "leave longer steps out of the channels' statistics", parseGap)
    .option(
      "--include <glob>",
      "do only the logs that fit, such as '*.csv'; may be repeated",
      collect,
    )
    .option("--exclude <glob>", "leave out the logs or folders that fit; may be repeated", collect)
    .option("--only <path>", "do just this log, named relative to the folder")
    .option("--plan", "withdraw stale results and list the logs left to do, without doing them")
    .option("--json", "print JSON")
    .action(async (dir, flags) => (await import("./commands/batch")).batch(terminal, dir, flags));

  for (const command of program.commands) addReadFlags(command);

  // The page reads the file itself, so of the reading flags only those that name files apply.
  const viewCommand: Command = program
    .command("view")
    .description("open a log in the browser")
    .argument("<file>", "the log, or - for standard input")
    .option("--port <n>", "the port to serve on, on this machine only", parseNumber)
    .option("--no-open", "print the address without opening a browser")
    .action(async (file, flags) => (await import("./commands/view")).view(terminal, file, flags));
  addReadFlags(viewCommand, fileOptions());

  return program;
}

/** Runs the command line and returns its exit code. */
export async function run(args: readonly string[], streams: Streams): Promise<number> {
  const terminal: Terminal = {
    // Node opens the standard input when it is first asked for, which few commands need.
    get stdin(): Streams["stdin"] {
      return streams.stdin;
    },
    stdout: streams.stdout,
    stderr: streams.stderr,
    flagNames: {},
  };
  try {
    await define(terminal).parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    return (await import("./failure")).fail(terminal, error);
  }
}
