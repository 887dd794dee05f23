import type { Warning } from "@kymo/core";
import { defineFormat, hasMagic } from "../format";
import { TABLE_OPTIONS } from "../shared-options";

/** A message starts with `<h`, a tag of four bytes, a 32-bit length, a version and `>`. */
function isXrk(head: Uint8Array): boolean {
  return hasMagic(head, "<h") && head[9] === 0 && hasMagic(head, ">", 11);
}

/** An `.xrz` is an `.xrk` packed with zlib, so the start of its content decides. */
async function isXrz(head: Uint8Array): Promise<boolean> {
  if (head[0] !== 0x78 || (head[0] * 256 + head[1]) % 31 !== 0) return false;
  const [{ unpack }, { chunksOf, peek }] = await Promise.all([
    import("../gzip"),
    import("../chunks"),
  ]);
  return peek(unpack(chunksOf(head), "zlib", undefined, []), 12).then(
    ([start]) => isXrk(start),
    () => false,
  );
}

export const xrk = defineFormat({
  name: "xrk",
  options: { timeZone: TABLE_OPTIONS.timeZone },
  recognises: (head) => isXrk(head) || isXrz(head),
  async read(input, options) {
    const { readXrk } = await import("@kymo/io-aim");
    if (isXrk(input.head)) return readXrk(await input.bytes(), options);
    const [{ unpack }, { joinChunks }, { enforceStrict }] = await Promise.all([
      import("../gzip"),
      import("../chunks"),
      import("@kymo/core/reading"),
    ]);
    const warnings: Warning[] = [];
    const bytes = await joinChunks(unpack(input.chunks, "zlib", options.maxBytes, warnings));
    enforceStrict(warnings, options);
    const log = await readXrk(bytes, options);
    // A cut in the packed data usually cuts a message too, which needs no second warning.
    const own = log.warnings.filter(({ code }) => !warnings.some((other) => other.code === code));
    return log.with({ warnings: [...warnings, ...own] });
  },
});
