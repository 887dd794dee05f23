import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isCanLog } from "../head/recognise";
import { type FrameFile, type FrameOptions, readFrames } from ".";

const fixture = (name: string) =>
  readFileSync(new URL(`../../fixtures/frames/${name}`, import.meta.url));
const expected = JSON.parse(fixture("expected.json").toString());
const names = Object.keys(expected.files);
const dated = (text: string) => BigInt(Date.parse(text)) * 1_000_000n;

function summary({ frames, warnings }: FrameFile) {
  const { id, extended, payload, offsets } = frames;
  return {
    frames: Array.from(id, (value, i) => {
      const data = Buffer.from(payload.subarray(offsets[i], offsets[i + 1])).toString("hex");
      return `${value.toString(16)}${extended[i] ? "x" : ""}#${data}`;
    }),
    times: [...frames.time],
    timescale: frames.timescale,
    origin: frames.origin,
    buses: Array.from(frames.bus, (bus) => frames.busNames?.[bus] ?? bus),
    remote: frames.remoteFrames,
    errors: frames.errorFrames,
    codes: warnings.map(({ code }) => code),
    lines: warnings.flatMap(({ lines }) => lines ?? []),
  };
}
const read = async (content: string | Uint8Array, options?: FrameOptions) =>
  summary(await readFrames([Buffer.from(content)], options));

describe.each(names)("python-can's %s", (name) => {
  const bytes = fixture(name);
  const { times, ...rest } = expected.files[name];

  test("gives what python-can reads", async () => {
    const actual = await read(bytes);
    expect(actual).toMatchObject({ ...rest, codes: [] });
    const start = Number((actual.origin ?? 0n) - BigInt(expected.start) * 10n ** 9n) / 1e9;
    for (const [i, time] of actual.times.entries()) expect(start + time).toBeCloseTo(times[i], 5);
  });

  test("gives only whole frames when it is cut anywhere", async () => {
    for (let size = 1500; size < bytes.length; size += 23) {
      const { frames } = await read(bytes.subarray(0, size));
      // A line of candump's log states no length, so a cut between its bytes may go unseen.
      const sure = name === "candump.log" ? frames.slice(0, -1) : frames;
      expect(sure).toEqual(rest.frames.slice(0, sure.length));
      expect(frames.length).toBeGreaterThan(5);
    }
  });

  test("is the same in chunks of any size that share one buffer", async () => {
    // The format is chosen after 64 KiB, so only a longer file is read chunk by chunk.
    const body = name.endsWith(".blf")
      ? bytes.subarray(144)
      : bytes.subarray(bytes.indexOf(10, 1500) + 1);
    const long = Buffer.concat([bytes, ...Array(Math.ceil(80_000 / body.length)).fill(body)]);
    const whole = await read(long);
    function* chunks(size: number) {
      const buffer = Buffer.alloc(size);
      for (let at = 0; at < long.length; at += size)
        yield buffer.subarray(0, long.copy(buffer, 0, at));
    }
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 300 }), async (size) => {
      expect(summary(await readFrames(chunks(size)))).toEqual(whole);
    });
    await fc.assert(property, { numRuns: 3 });
  });
});

describe("candump", () => {
  test("reads the screen layout with its extras", async () => {
    const text = ` (1700000000.500000)  can0  RX - -  123   [2]  41 42   'AB'
 (1700000000.600000)  vcan1  TX B -  00000012  [12]  00 01 02 03 04 05 06 07 08 09 0A 0B
 (1700000000.700000)  can0  RX - -  123   [2]  remote request
 (1700000000.800000)  can0  RX - -  20000004   [8]  00 04 00 00 00 00 00 00   ERRORFRAME
\tcontroller-problem{rx-error-warning}
`;
    expect(await read(text)).toMatchObject({
      frames: ["123#4142", "12x#000102030405060708090a0b"],
      times: [0.5, 0.6],
      origin: 1_700_000_000n * 10n ** 9n,
      buses: ["can0", "vcan1"],
      remote: 1,
      errors: 1,
      codes: [],
    });
  });

  test("reads dates, steps and no times at all", async () => {
    const at = (...stamps: string[]) => read(stamps.map((s) => `${s} can0 123 [1] 01\n`).join(""));
    expect(await at("(2020-12-19 23:59:59.500000)", "(2020-12-20 00:00:00.250000)")).toMatchObject({
      times: [0.5, 1.25],
      origin: dated("2020-12-19T23:59:59Z"),
    });
    expect(await at("(000.000)", "(000.020)", "(000.001)", "(000.020)", "(000.001)")).toMatchObject(
      {
        times: [0, 0.02, 0.021, 0.041, 0.042],
        codes: ["assumed-time-steps"],
      },
    );
    expect(await at("(000.000)", "(000.020)", "(000.019)", "(000.040)")).toMatchObject({
      codes: [],
    });
    expect(await at("", "")).toMatchObject({ times: [0, 1], codes: ["no-time"] });
  });

  test.each(["\n", "\r\n", "\r"])(
    "names bad lines and a cut one when lines end with %j",
    async (end) => {
      const lines = [
        "(1.0) c 123#0102",
        "",
        "(2.0) c 123#010",
        "(3.0) c 123#0304",
        "(4.0) c 123#05",
      ];
      expect(await read(lines.join(end))).toMatchObject({
        frames: ["123#0102", "123#0304"],
        codes: ["bad-row", "cut-off-file"],
        lines: [3, 5],
      });
    },
  );

  test("skips padding", async () => {
    expect(await read(`(1.0) c 123#01\n${"\0".repeat(5000)}`)).toMatchObject({
      frames: ["123#01"],
      codes: ["padding"],
    });
  });
});

describe("ASC", () => {
  test("adds up relative times over every event, in base 10", async () => {
    const text = `date Mit Dez 6 15:06:13.191 2017
base dec  timestamps relative
 0.5 1 291 Rx d 2 10 255
 0.25 1 Statistic: D 0 R 0
 0.125 2 291x Rx d 1 7
`;
    expect(await read(text)).toMatchObject({
      frames: ["123#0aff", "123x#07"],
      times: [0.5, 0.875],
      buses: [1, 2],
      origin: dated("2017-12-06T15:06:13.191Z"),
      codes: [],
    });
  });

  test.each([
    ["Wed Mar 4 12:06:13 am 2020", "2020-03-04T00:06:13Z"],
    ["Mi Mär 4 01:06:13.500 pm 2020", "2020-03-04T13:06:13.500Z"],
    ["Mo Mai 4 13:06:13 2020", "2020-05-04T13:06:13Z"],
    ["sam. juil. 4 13:06:13 2020", "2020-07-04T13:06:13Z"],
  ])("reads the date %s", async (date, iso) => {
    const { origin } = await read(Buffer.from(`date ${date}\nbase hex\n`, "latin1"));
    expect(origin).toBe(dated(iso));
  });

  test("finds the id of a named frame in the line or the DBC", async () => {
    const text = ` 0.1 1 EC Rx d 1 01  Length = 1 BitCount = 1 ID = 100
 0.2 1 ACC Rx d 1 02
 0.3 1 Doors Rx d 1 03
`;
    expect(await read(text, { messageIds: new Map([["ACC", 0x8000_0005]]) })).toMatchObject({
      frames: ["64#01", "5x#02"],
      codes: ["unknown-name"],
    });
  });
});

describe("BLF", () => {
  test("loses only a damaged container", async () => {
    const bytes = Buffer.from(fixture("packed.blf"));
    bytes[144 + 32 + 60] ^= 1;
    const { frames, codes } = await read(bytes);
    expect(codes).toEqual(["damaged-data"]);
    expect(frames.length).toBeGreaterThan(40);
    expect(frames).toEqual(expected.files["packed.blf"].frames.slice(-frames.length));
  });

  test("reads on after a container with a huge length", async () => {
    const bytes = Buffer.from(fixture("packed.blf"));
    bytes.writeUInt32LE(1 << 24, 144 + 8);
    const { frames, codes } = await read(bytes);
    expect(codes).toEqual(["damaged-data"]);
    expect(frames.length).toBeGreaterThan(40);
  });

  test("warns of a cut and keeps to maxBytes", async () => {
    expect((await read(fixture("packed.blf").subarray(0, 1000))).codes).toEqual(["cut-off-file"]);
    await expect(read(fixture("packed.blf"), { maxBytes: 600 })).rejects.toThrow(/maxBytes/);
  });
});

test.each([
  ["1.2", " 1) 1059.900 2 Rx 0300 2 01 02\n 2) 1060.000 2 Error 0001 4 00 00 00 00"],
  ["2.0", " 1 1059.900 FD 0300 Rx 2 01 02\n 2 1060.000 ER Rx 04 00 02 00 00"],
  ["3.0", " 1 1059.900 DT 2 300 Rx - - - - - - 2 01 02\n 2 1060.000 ER 2 - Rx"],
])("TRC %s is read", async (version, rows) => {
  expect(await read(`;$FILEVERSION=${version}\n;$STARTTIME=25570.5\n${rows}\n`)).toMatchObject({
    frames: ["300#0102"],
    times: [1.0599],
    origin: dated("1970-01-02T12:00:00Z"),
    errors: 1,
    codes: [],
  });
});

describe("CSV", () => {
  test.each([
    "time,id,data\n1.5,1A0,0AFF0010",
    "Time (s);CAN ID;DLC;Data\n1,5;0x1a0;4;0a ff 00 10",
    'a remark\n"Time","ID (dec)","Length","Data"\n"1.5","416","4","[10, 255, 0, 16]"',
    "time\tid\tlen\td0\td1\td2\td3\td4\n1.5\t1A0\t4\tA\tFF\t0\t10\t0",
    "time,id,dlc,data\n1.5,1A0,4,0x0A,0xFF,0x00,0x10",
    "time id data\n1.5  1A0  0A FF 00 10",
    "1.5,1A0,4,0AFF0010",
    "time,id,data\n00:00:01.500,1A0,0AFF0010",
    "timestamp,id,data\n2024-01-02T03:04:00Z,1A0,0AFF0010\n2024-01-02T03:04:01.5Z,1A0,0AFF0010",
    "TimestampEpoch;BusChannel;ID;IDE;DLC;DataLength;Dir;EDL;BRS;ESI;RTR;DataBytes\n1700000000.0;1;1A0;0;0;0;0;0;0;0;0;\n1700000001.5;1;1A0;0;4;4;0;0;0;0;0;0AFF0010",
  ])("reads %j", async (text) => {
    const { frames, times, codes } = await read(`${text}\n`);
    expect([frames.at(-1), times.at(-1), codes]).toEqual(["1a0#0aff0010", 1.5, []]);
  });

  test("settles ids without letters by the option, then the DBC, then with a warning", async () => {
    const text = "time,id,data\n1.5,256,0AFF\n";
    const decimal = { frames: ["100#0aff"], codes: [] };
    expect(await read(text, { idBase: "decimal" })).toMatchObject(decimal);
    expect(await read(text, { messageIds: new Map([["A", 256]]) })).toMatchObject(decimal);
    expect(await read(text)).toMatchObject({ frames: ["256#0aff"], codes: ["assumed-id-base"] });
  });

  test("takes whole times for milliseconds, with a warning", async () => {
    const text = "time,id,data\n1500,1A0,0AFF\n";
    expect(await read(text)).toMatchObject({ timescale: "ms", codes: ["assumed-timescale"] });
    expect(await read(text, { timescale: "us" })).toMatchObject({ timescale: "us", codes: [] });
  });

  test.each([
    "time,id,value\n0,100,12\n1,101,34\n",
    "time,id,data\n0,100,12\n1,101,3400\n",
    "time,id,data\n0,100,1.5\n1,101,1e10\n",
    "time,id,d1,d2\n0,1,12,13\n1,2,14,15\n",
    "time,id,length,data\n0,1,3,12\n1,2,4,14\n",
    "0,1,2,10,20\n1,1,2,30,40\n",
    "LOGGER,speed\n0,1\n",
  ])("leaves the ordinary table %j alone", (text) => {
    expect(isCanLog(Buffer.from(text))).toBe(false);
  });
});
