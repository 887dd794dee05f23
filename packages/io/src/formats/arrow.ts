import { defineFormat, hasMagic, type Writer } from "../format";
import { TABLE_OPTIONS } from "../shared-options";

/** Streams from before Arrow 0.15 have no marker: they begin with a length and a small offset. */
function isOldStream(head: Uint8Array): boolean {
  return (
    (head[0] & 3) === 0 && hasMagic(head, "\0\0", 2) && head[4] > 0 && hasMagic(head, "\0\0\0", 5)
  );
}

function writeAs(format: "file" | "stream"): Writer["write"] {
  return async (data, { layout, plain }) =>
    (await import("@kymo/io-arrow")).writeArrowChunks(data, { format, layout, plain });
}

export const arrow = defineFormat({
  name: "arrow",
  options: TABLE_OPTIONS,
  recognises: (head) =>
    hasMagic(head, "ARROW1\0") || hasMagic(head, "\xff\xff\xff\xff") || isOldStream(head),
  read: async (input, options) =>
    (await import("@kymo/io-arrow")).readArrow(await input.bytes(), options),
  writers: [
    { name: "arrow", endings: [".arrow", ".feather", ".ipc"], write: writeAs("file") },
    { name: "arrow-stream", endings: [".arrows"], write: writeAs("stream") },
  ],
});
