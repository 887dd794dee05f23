import { type Log, mapColumns, type Series } from "@kymo/core";
import { counted, sameAxis } from "@kymo/core/internal";
import { type FigureOptions, overlayLogs, plot as plotOverTime, type Trace } from "@kymo/plot";
import { announce } from "../output";
import { checkRange } from "../range";
import { checkSvgOutput, saveSvg } from "../svg-output";
import type { Terminal } from "../terminal";
import { type LapChoice, parseLapChoices } from "./laps-choose";
import { limitsOf, type PlotFlags } from "./plot-flags";
import { openSources, type Source } from "./plot-sources";
import { drawValues, type Item, inRange } from "./plot-values";

/** A channel with the band that its `<name>_var` gives, if the log has one. */
function withBand(log: Log, series: Series): Trace {
  const { name = "" } = series;
  if (!log.has(name) || !log.has(`${name}_var`)) return { series };
  const variance: Series = log.get(`${name}_var`);
  // A formula may have taken the channel's name, but the variance is not the formula's.
  if (log.get(name).values !== series.values || !sameAxis(series, variance)) return { series };
  const sigma: Series = mapColumns(variance, ({ values }) => values.map(Math.sqrt), {
    info: () => ({ unit: series.unit }),
  });
  return { series, sigma };
}

/** A panel for each channel, holding that channel of every log. Those of `--right` are among them. */
function panelsOf(sources: readonly Source[]): Item[][] {
  const listed = ({ channels, right }: Source): Series[] => [
    ...channels.filter(({ name }) => !right.some((other) => other.name === name)),
    ...right,
  ];
  const [first] = sources;
  if (sources.length === 1) {
    return listed(first).map((series) => [
      { ...withBand(first.log, series), ...(first.x && { x: first.x }) },
    ]);
  }
  // The channel of --x goes along under a name of its own, so that it is shifted and converted too.
  const panels: Trace[][] = overlayLogs(
    sources.map((source) => ({
      label: source.label,
      channels: [...(source.x ? [source.x.withInfo({ name: "--x" })] : []), ...listed(source)],
    })),
  );
  if (!first.x) return panels;
  const [across, ...rest] = panels;
  const xOf = ({ color }: Trace): Series | undefined =>
    across.find((trace) => trace.color === color)?.series.withInfo({ name: first.x?.name });
  return rest.map((traces) => traces.map((trace) => ({ ...trace, x: xOf(trace) })));
}

function drawChannels(sources: readonly Source[], flags: PlotFlags, figure: FigureOptions): string {
  const panels: Item[][] = panelsOf(sources);
  inRange(
    panels.flat().map(({ series }) => series),
    flags,
  );
  if (flags.x !== undefined || flags.spectrum || flags.histogram)
    return drawValues(panels, flags, figure);
  const rightNames = new Set(sources.flatMap(({ right }) => right.map(({ name }) => name)));
  const isRight = ([{ series }]: Item[]): boolean => rightNames.has(series.name);
  const [top = [], ...rest] = panels.filter((panel) => !isRight(panel));
  const right: Trace[] = panels
    .filter(isRight)
    .flat()
    .map((trace) => ({ ...trace, axis: "right" }));
  // Where one panel has several channels of a log, a colour for each log would not tell them apart.
  const shared: Trace[] = [...top, ...(flags.overlay ? rest.flat() : []), ...right];
  const first: Trace[] =
    shared.length > top.length ? shared.map((trace) => ({ ...trace, color: undefined })) : top;
  return plotOverTime([first, ...(flags.overlay ? [] : rest)], {
    ...figure,
    style: flags.points ? "points" : undefined,
    start: flags.from,
    end: flags.to,
    maxGap: flags.maxGap,
    time: flags.elapsed ? "elapsed" : undefined,
    bands: sources[0].bands,
    yLimits: limitsOf(flags, "y"),
    rightLimits: limitsOf(flags, "right"),
  });
}

/** The code for laps and maps loads only when it is needed, so that other plots start sooner. */
function track(): Promise<typeof import("./plot-track")> {
  return import("./plot-track");
}

export async function plot(
  terminal: Terminal,
  file: string,
  lists: readonly string[],
  given: PlotFlags,
): Promise<void> {
  const files: string[] = [file, ...(given.with ?? [])];
  for (const input of files) await checkSvgOutput(input, given.output);
  checkRange(given);
  const laps: LapChoice[] | undefined = given.laps && parseLapChoices(given.laps, files.length);
  const { sources, flags } = await openSources(terminal, files, lists, given);
  const { title = sources.map(({ label }) => label).join(", "), width, height } = flags;
  const figure: FigureOptions = { title, width, height };
  const { length } = sources[0].channels;
  const [svg, content] = laps
    ? [
        (await track()).drawLaps(terminal, sources, laps, { ...figure, flags }),
        counted(laps.length, "lap"),
      ]
    : flags.map
      ? [(await track()).drawMaps(sources[0], flags, figure), counted(length || 1, "map")]
      : [drawChannels(sources, flags, figure), counted(length, "channel")];
  await saveSvg(flags.output, svg);
  announce(terminal, flags.output, content);
}
