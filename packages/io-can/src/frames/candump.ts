import { epochUnit } from "@kymo/core/reading";
import { type CanFrames, MAX_PAYLOAD } from "../frame-table";
import { BusNames } from "./bus-names";
import { readUsualLines } from "./candump-usual";
import { DIGITS, type Line } from "./line";
import { type FrameOptions, type FrameProblems, LARGEST_ID, LARGEST_STANDARD_ID } from "./reader";
import { NumberStamps, TextStamps } from "./stamps";
import { TextReader } from "./text-reader";
import { lookLikeSteps, TimeSteps } from "./time-steps";

const HASH = 0x23;
const OPEN = 0x28;
const CLOSE = 0x29;
/** SocketCAN sets this bit in the id of an error frame. */
const ERROR_FLAG = 0x2000_0000;
/** What reading a payload gives in place of its length. */
const MALFORMED = -1;
const REMOTE = -2;
const XL = -3;

/** Reads candump's log layout, `(time) can0 123#0A0B`, and its screen layout, `can0 123 [2] 0A 0B`. */
export class CandumpReader extends TextReader {
  readonly #buses = new BusNames();
  readonly #steps = new TimeSteps();
  /** The first frame decides which of these the file has. */
  #numbers: NumberStamps | undefined;
  #dates: TextStamps | undefined;
  #isUntimed = false;
  readonly #timeZone: string | undefined;

  constructor(problems: FrameProblems, { timeZone }: FrameOptions) {
    super(problems);
    this.#timeZone = timeZone;
  }

  protected override readUsual(line: Line, from: number, to: number): number {
    const { frames } = this;
    if (!this.#numbers || this.#isUntimed || frames.count === 0) return from;
    return readUsualLines(line, from, to, frames, this.#numbers, this.#buses);
  }

  protected readLine(line: Line): boolean {
    const { bytes } = line;
    const { frames } = this;
    const first: number = bytes[line.at];
    // With -e, indented lines explain an error frame.
    if (first === HASH || (bytes[line.start] === 9 && frames.errorFrames > 0)) return true;
    if (frames.count === 0) this.#isUntimed = first !== OPEN;
    if (this.#isUntimed === (first === OPEN)) return false;
    const time: number = this.#isUntimed ? frames.count : this.#readTime(line);
    if (Number.isNaN(time)) return false;

    const busStart: number = line.skipWord();
    const busEnd: number = line.at;
    // With -x, the direction and two flags come before the id.
    if (DIGITS[line.skipBlanks()] > 15 && (line.take("RX") || line.take("TX"))) {
      line.skipWord();
      line.skipWord();
      line.skipBlanks();
    }
    const idStart: number = line.at;
    const id: number = line.digits(16);
    const idDigits: number = line.at - idStart;
    if (id < 0 || idDigits > 8) return false;
    const isLog: boolean = bytes[line.at] === HASH;
    const length: number = isLog ? this.#readJoined(line) : this.#readSpaced(line);
    if (length === MALFORMED) return false;

    if (length === XL) this.problems.addNamed("other-events", "CAN XL");
    else if (id > LARGEST_ID && (id & ERROR_FLAG) !== 0) frames.errorFrames++;
    else if (length === REMOTE) frames.remoteFrames++;
    else {
      if (isLog && this.isCutShort(line, id, length)) return false;
      const bus: number = this.#buses.numberOf(line, busStart, busEnd);
      frames.add(time, id, idDigits > 3 || id > LARGEST_STANDARD_ID, bus, length, line.number);
      return true;
    }
    this.#steps.addBetween(frames.count, time);
    return true;
  }

  protected complete(): CanFrames {
    const { problems } = this;
    const frames: CanFrames = this.frames.finish({ busNames: this.#buses.names });
    if (frames.count === 0) return frames;
    if (this.#isUntimed) {
      problems.add("no-time", frames.placeOf(0));
      return frames;
    }
    const clock = (this.#dates ?? this.#numbers)?.resolve(frames, problems);
    // The times of -td look just like those of -tz, so only their course tells them apart.
    if (clock?.origin === undefined && lookLikeSteps(frames.time)) {
      this.#steps.addUp(frames.time);
      problems.add("assumed-time-steps", frames.placeOf(0));
    }
    return { ...frames, ...clock };
  }

  /** Reads `(seconds)` or, as -tA writes it, `(date and time)`. */
  #readTime(line: Line): number {
    const start: number = ++line.at;
    if (line.decimal() && line.bytes[line.at] === CLOSE && !this.#dates) {
      line.at++;
      this.#numbers ??= new NumberStamps("s", epochUnit([line.whole], {}) === "s");
      return this.#numbers.ofDecimal(line);
    }
    if (this.#numbers || line.at !== start + 4 || !line.take("-")) return Number.NaN;
    const end: number = start + line.bytes.subarray(start, line.end).indexOf(CLOSE);
    if (end < start) return Number.NaN;
    this.#dates ??= new TextStamps({
      kind: "date",
      column: 0,
      unit: "s",
      timeZone: this.#timeZone,
      zone: this.#timeZone,
    });
    line.at = start;
    const stamp: number = this.#dates.read(line, end, this.frames.count);
    line.at = end + 1;
    return stamp;
  }

  /** Reads `#0A0B`, `#R` or, for CAN FD, `##` with a digit of flags before the bytes. */
  #readJoined(line: Line): number {
    const { bytes } = line;
    const { payload, payloadEnd } = this.frames;
    let at: number = line.at + 1;
    if ((bytes[at] | 0x20) === 0x72) return REMOTE;
    if (bytes[at] === HASH) {
      if (DIGITS[bytes[at + 1]] > 15) return bytes[at + 1] === HASH ? XL : MALFORMED;
      at += 2;
    }
    let length = 0;
    for (let high = DIGITS[bytes[at]]; high < 16; high = DIGITS[bytes[at]]) {
      const low: number = DIGITS[bytes[at + 1]];
      if (low > 15 || length === MAX_PAYLOAD) return MALFORMED;
      payload[payloadEnd + length++] = (high << 4) | low;
      at += bytes[at + 2] === 0x2e ? 3 : 2;
    }
    line.at = at;
    // A blank may lead to the direction, and `_` to a length code above 8. CAN XL has `:` here.
    if (bytes[at] <= 0x20 || bytes[at] === 0x5f) return length;
    return bytes[at] === 0x3a && length === 1 ? XL : MALFORMED;
  }

  /** Reads `[2] 0A 0B` or `[2] remote request`. A length code above 8 is in braces. */
  #readSpaced(line: Line): number {
    const bracket: number = line.skipBlanks();
    if (bracket !== 0x5b && bracket !== 0x7b) return MALFORMED;
    line.at++;
    const stated: number = line.digits(bracket === 0x5b ? 10 : 16);
    if (stated < 0 || line.bytes[line.at] !== bracket + 2) return MALFORMED;
    line.at++;
    const next: number = line.skipBlanks();
    if (next === OPEN) return XL;
    if (next === 0x72 && line.take("remote")) return REMOTE;
    const length: number = bracket === 0x5b ? stated : Math.min(stated, 8);
    return length <= MAX_PAYLOAD && line.hexBytes(this.frames, length) === length
      ? length
      : MALFORMED;
  }
}
