import { KymoError, type Log, type Warning } from "@kymo/core";
import { counted } from "@kymo/core/internal";
import { saveLog } from "@kymo/io/node";
import { carriedWarnings } from "../carried-warnings";
import { resolveChannelList } from "../channel-list";
import type { RangeFlags } from "../flags";
import { openForLists, openLog } from "../open";
import { announce, checkNotInput, interruptible, pathOf } from "../output";
import { type Bounds, checkRange, describeSpan, resolveBounds } from "../range";
import { settleRange } from "../range-settle";
import type { ReadFlags } from "../read-flags";
import { bridgeWarnings } from "../results";
import { printWarnings, type Terminal } from "../terminal";
import { byPeriod, type EveryFlags, settleEvery } from "./convert-every";
import { chooseFormat, type FormatFlags } from "./convert-format";
import {
  checkLayoutFlags,
  type LayoutFlags,
  layoutOptions,
  noteLongLayout,
} from "./convert-layout";
import { atRate, type RateFlags } from "./convert-rate";

export interface ConvertFlags
  extends EveryFlags,
    FormatFlags,
    LayoutFlags,
    RangeFlags,
    RateFlags,
    ReadFlags {
  readonly channels?: readonly string[];
}

function checkRateFlags({ rate, channels, maxGap, hold, unwrap, antiAlias }: ConvertFlags): void {
  if (rate !== undefined) return;
  const given = {
    "--max-gap": !channels && maxGap,
    "--hold": hold,
    "--unwrap": unwrap,
    "--anti-alias": antiAlias,
  };
  for (const [flag, value] of Object.entries(given))
    if (value) throw new KymoError("invalid-option", `${flag} needs --rate`);
}

/** The chosen channels, and the flags with their range on the log's clock. */
async function openChosen(
  terminal: Terminal,
  input: string,
  flags: ConvertFlags,
): Promise<[Log, ConvertFlags]> {
  const { channels: lists } = flags;
  const log: Log = await (lists
    ? openForLists(terminal, input, flags, { lists })
    : openLog(terminal, input, flags));
  const chosen: Log = lists ? log.with({ channels: resolveChannelList(log, lists, flags) }) : log;
  return [chosen, settleRange(terminal, log, flags)];
}

function transform(log: Log, flags: ConvertFlags): [Log, Warning[]] {
  const bounds: Bounds = resolveBounds(log.clock, flags);
  const trimmed: Log = log.trim(bounds);
  const { rate } = flags;
  const { channels, warnings } =
    rate === undefined
      ? { channels: undefined, warnings: flags.channels ? bridgeWarnings(log.channels, flags) : [] }
      : atRate(log, bounds, { ...flags, rate });
  const result: Log = channels ? trimmed.with({ channels }) : trimmed;
  const isEmpty = ({ channels }: Log): boolean => channels.every(({ length }) => length === 0);
  if (isEmpty(result) && !isEmpty(log)) {
    throw new KymoError(
      "invalid-option",
      `no sample lies between --from and --to; the data spans ${describeSpan(log.channels)}`,
    );
  }
  return [result, [...carriedWarnings(result.channels), ...warnings]];
}

export async function convert(
  terminal: Terminal,
  input: string,
  output: string,
  given: ConvertFlags,
): Promise<void> {
  const flags: ConvertFlags = settleEvery(terminal, given);
  await checkNotInput(input, output);
  const { format, compression } = chooseFormat(terminal, output, flags);
  checkRange(flags);
  checkRateFlags(flags);
  checkLayoutFlags(flags);
  const [chosen, warnings] = transform(...(await openChosen(terminal, input, flags)));
  printWarnings(terminal, [...chosen.warnings, ...warnings]);
  const log: Log = byPeriod(terminal, chosen, flags);
  const options = { format, compression, ...layoutOptions(terminal, flags) };
  await interruptible(output, (signal) => saveLog(log, pathOf(output), { ...options, signal }));
  noteLongLayout(terminal, log, options);
  const samples: number = log.channels.reduce((sum, { length }) => sum + length, 0);
  announce(
    terminal,
    output,
    `${counted(log.channels.length, "channel")}, ${counted(samples, "sample")}`,
  );
}
