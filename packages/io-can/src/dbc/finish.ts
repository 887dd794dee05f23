import { counted } from "@kymo/core/internal";
import { MAX_PAYLOAD } from "../frame-table";
import type { Draft, MessageDraft, SignalDraft } from "./draft";
import { bytesNeeded, type DbcMessage, type DbcSignal } from "./model";

/** Real files nest two or three selectors. A longer chain is a loop. */
const MAX_NESTING = 16;

/** Gives a signal marked `m3` its message's selector, unless `SG_MUL_VAL_` has named one. */
function linkSelectors(signals: readonly SignalDraft[]): void {
  const roots = signals.filter((one) => one.isSelector && one.selectedBy === undefined);
  if (roots.length !== 1) return;
  for (const signal of signals) {
    const value: number | undefined = signal.selectedBy;
    if (value !== undefined) signal.condition ??= { selector: roots[0], ranges: [[value, value]] };
  }
}

/** Why a signal cannot be decoded, if it cannot. */
function faultOf(signal: SignalDraft, depth: number = 0): string | undefined {
  const { bitLength, type, condition, selectedBy, startBit } = signal;
  if (bitLength < 1 || bitLength > 64) return `has ${counted(bitLength, "bit")}`;
  if (type === "float" && bitLength !== 32 && bitLength !== 64) {
    return `is a float of ${counted(bitLength, "bit")}`;
  }
  if (startBit >= 8 * MAX_PAYLOAD || bytesNeeded(signal) > MAX_PAYLOAD) {
    return `lies beyond the ${MAX_PAYLOAD} bytes of a frame`;
  }
  if (!condition && selectedBy === undefined) return undefined;
  const isUsable: boolean =
    condition !== undefined &&
    depth < MAX_NESTING &&
    !faultOf(condition.selector as SignalDraft, depth + 1);
  return isUsable ? undefined : "has no usable multiplexer";
}

function isJ1939({ isExtended, frameFormat }: MessageDraft, draft: Draft): boolean {
  if (!isExtended) return false;
  const format: string | undefined = frameFormat ?? draft.defaultFrameFormat;
  const name: string = draft.frameFormats[Number(format)] ?? format ?? "";
  if (/J1939/i.test(name)) return true;
  // A message's own format outranks the protocol of the whole file.
  if (frameFormat !== undefined && /CAN/i.test(name)) return false;
  return /J1939|NMEA ?2000|ISO ?11783/i.test(draft.protocol ?? draft.defaultProtocol ?? "");
}

/** The message with its long names, and without the signals that cannot be decoded. */
export function finishMessage(message: MessageDraft, draft: Draft): DbcMessage {
  const { id, isExtended, length } = message;
  const finished = new Map<DbcSignal, DbcSignal>();
  function finish(signal: SignalDraft): DbcSignal {
    const { line: _, isSelector: __, selectedBy: ___, longName, condition, ...fields } = signal;
    const result: DbcSignal = finished.get(signal) ?? {
      ...fields,
      name: longName || signal.name,
      condition: condition && { ...condition, selector: finish(condition.selector as SignalDraft) },
    };
    finished.set(signal, result);
    return result;
  }
  linkSelectors(message.signals);
  const signals: DbcSignal[] = [];
  for (const signal of message.signals) {
    const fault: string | undefined = faultOf(signal);
    if (fault) {
      draft.problems.add("dbc-bad-signal", signal.line, () => `${signal.name} ${fault}`);
      continue;
    }
    if (bytesNeeded(signal) > length) {
      draft.problems.add("dbc-signal-outside", signal.line, () => signal.name);
    }
    signals.push(finish(signal));
  }
  const name: string = message.longName || message.name;
  return { name, id, isExtended, isJ1939: isJ1939(message, draft), length, signals };
}
