import type { Log } from "@kymo/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CanFrameBuilder, type CanFrameLogOptions, logFromFrames, requireDecoded } from "./index";

type Row = [time: number, id: number, data: string, bus?: number, isExtended?: boolean];

function decode(rows: Row[], options?: CanFrameLogOptions) {
  const builder = new CanFrameBuilder();
  rows.forEach(([time, id, data, bus = 0, isExtended = id > 0x7ff], row) => {
    builder.copyPayload(Buffer.from(data, "hex"), 0, data.length / 2);
    builder.add(time, id, isExtended, bus, data.length / 2, row + 1);
  });
  return logFromFrames(builder.finish({ busNames: ["can0", "can1"] }), options);
}

const message = (id: number, name: string, length = 1) =>
  `BO_ ${id} ${name}: ${length} X\n SG_ S : 0|8@1+ (1,0) [0|0] "" X\n`;
const values = (log: Log) => Object.fromEntries(log.channels.map((c) => [c.name, [...c.values]]));
const counts = (log: Log) => Object.fromEntries(log.warnings.map((w) => [w.code, w.count]));

test("any signal equals its bits read one by one", () => {
  const layout = fc.record({
    start: fc.nat(200),
    length: fc.integer({ min: 1, max: 64 }),
    isBig: fc.boolean(),
    isSigned: fc.boolean(),
    bytes: fc.uint8Array({ minLength: 40, maxLength: 64 }),
  });
  const property = fc.property(layout, ({ start, length, isBig, isSigned, bytes }) => {
    let raw = 0n;
    for (let k = 0, bit = start; k < length; k++) {
      raw |= BigInt((bytes[bit >> 3] >> (bit % 8)) & 1) << BigInt(isBig ? length - 1 - k : k);
      bit += !isBig ? 1 : bit % 8 === 0 ? 15 : -1;
    }
    const dbc = `BO_ 1 A: 64 X\nSG_ S : ${start}|${length}@${+!isBig}${isSigned ? "-" : "+"} (2,1)`;
    const expected = Number(isSigned ? BigInt.asIntN(length, raw) : raw) * 2 + 1;
    const log = decode([[0, 1, Buffer.from(bytes).toString("hex")]], { dbc });
    expect(values(log)).toEqual({ "A.S": [expected] });
  });
  fc.assert(property, { numRuns: 300 });
});

test("short frames are decoded as far as they go, and every odd frame is counted", () => {
  const dbc = `${message(1, "A", 2)} SG_ T : 8|8@1- (2,0)\nVAL_ 1 T 255 "none";`;
  const rows: Row[] = [
    [0, 1, "01ff"],
    [1, 1, "03"],
    [2, 9, "00"],
    [3, 1, "040500"],
    [NaN, 1, "0000"],
  ];
  const log = decode(rows, { dbc });
  expect(values(log)).toEqual({ "A.S": [1, 3, 4], "A.T": [-2, 10] });
  expect([...log.get("A.T").time]).toEqual([0, 3]);
  expect(log.get("A.T").valueLabels).toEqual({ "-2": "none" });
  expect(counts(log)).toEqual({
    "unknown-id": 1,
    "short-frame": 1,
    "long-frame": 1,
    "bad-time": 1,
  });
  expect(log.metadata.can).toMatchObject({ dataFrames: 4, decodedFrames: 3, shortFrames: 1 });
  expect(decode(rows, { dbc, channels: ["*.T"] }).names).toEqual(["A.T"]);
  expect(() => decode(rows, { dbc, strict: true })).toThrow(/no DBC describes/);
});

test("frames are sorted by time", () => {
  const log = decode(
    [
      [1, 1, "01"],
      [0.5, 1, "02"],
      [2, 1, "03"],
    ],
    { dbc: message(1, "A") },
  );
  expect(values(log)).toEqual({ "A.S": [2, 1, 3] });
  expect([...log.get("A.S").time]).toEqual([0.5, 1, 2]);
});

test("an id matches the other kind of id only if the log lacks its own kind", () => {
  const dbc = message(1, "A");
  const extended: Row = [0, 1, "07", 0, true];
  expect(counts(decode([extended], { dbc }))).toEqual({ "assumed-id-kind": 1 });
  expect(values(decode([extended, [1, 1, "08"]], { dbc }))).toEqual({ "A.S": [8] });
});

test("J1939 matches by parameter group, and keeps senders apart", () => {
  const plain = message(0x8cf004fe, "Engine") + message(0x8c00fefe, "Request");
  const rows: Row[] = [
    [0, 0x0cf00401, "01"],
    [1, 0x0cf00400, "02"],
    [2, 0x18f00400, "03"],
    [3, 0x0cf00500, "04"],
    [4, 0x0c002103, "05"],
  ];
  const log = decode(rows, { dbc: `${plain}BA_ "ProtocolType" "J1939";` });
  expect(values(log)).toEqual({ "Engine.S": [2, 3], "Engine.S#1": [1], "Request.S": [5] });
  expect(() => requireDecoded(decode(rows, { dbc: plain }))).toThrow(/describes no frame/);
});

test("each bus takes the DBC that fits it", () => {
  const dbc = [message(1, "Motor") + message(2, "Pack"), message(1, "Wheel") + message(3, "Yaw")];
  const log = decode(
    [
      [0, 1, "01"],
      [0, 2, "02"],
      [0, 1, "03", 1],
      [0, 3, "04", 1],
    ],
    { dbc },
  );
  expect(values(log)).toEqual({ "Motor.S": [1], "Pack.S": [2], "Wheel.S": [3], "Yaw.S": [4] });
  expect(Object.keys(counts(log))).toEqual(["conflicting-dbc"]);
});

test("a message on two buses is merged with a warning, unless one bus is chosen", () => {
  const rows: Row[] = [
    [0, 1, "01"],
    [1, 1, "02", 1],
  ];
  const dbc = [message(1, "A"), message(1, "A")];
  expect(counts(decode(rows, { dbc }))).toEqual({ "several-buses": 1 });
  expect(values(decode(rows, { dbc, bus: "can1", strict: true }))).toEqual({ "A.S": [2] });
  expect(() => decode(rows, { dbc, bus: "2" })).toThrow(/the log has can0, can1/);
});

test("without a DBC the ids and their rates are listed", () => {
  const log = decode([
    [0, 0x10, "01"],
    [0.25, 0x10, "0102"],
    [0.5, 0x10, ""],
    [1, 0x800, ""],
  ]);
  expect(log.metadata.can).toMatchObject({
    ids: [
      { id: "0x010", bus: "can0", count: 3, rate: 4, length: 2 },
      { id: "0x00000800", count: 1, rate: null },
    ],
  });
  expect(() => requireDecoded(log)).toThrow(/a DBC file is needed/);
});
