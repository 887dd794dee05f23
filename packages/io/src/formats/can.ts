import { defineFormat } from "../format";
import type { OptionDescriptions } from "../option-description";
import { TABLE_OPTIONS } from "../shared-options";

/** The options of every format that holds raw CAN frames. */
export const CAN_OPTIONS = {
  dbc: {
    kind: "files",
    label: "DBC files",
    help: "a DBC file that describes the CAN frames; repeatable",
    placeholder: "file",
    endings: [".dbc"],
  },
  bus: {
    kind: "text",
    label: "CAN bus",
    help: "read only this CAN bus, such as can1 or 2",
    placeholder: "name",
  },
} as const satisfies OptionDescriptions;

/** Logs of CAN frames: candump, ASC, BLF, TRC and CSV. It also takes a DBC file, to refuse it. */
export const can = defineFormat({
  name: "can",
  options: {
    ...CAN_OPTIONS,
    idBase: {
      kind: "choice",
      label: "CAN ids in a CSV file",
      help: "of CAN ids in a CSV file",
      placeholder: "base",
      choices: { hex: "hexadecimal", decimal: "decimal" },
    },
    timescale: TABLE_OPTIONS.timescale,
    timeZone: TABLE_OPTIONS.timeZone,
    layout: TABLE_OPTIONS.layout,
  },
  async recognises(head, { dbc, layout }) {
    // Choosing a layout asks for a plain table.
    if (layout && !dbc?.length) return false;
    const { isCanLog, isDbc } = await import("@kymo/io-can/internal");
    return isDbc(head) || isCanLog(head);
  },
  read: async ({ chunks }, { layout: _, ...options }) =>
    (await import("@kymo/io-can")).readCan(chunks, options),
});
