import { defineFormat, hasMagic } from "../format";
import { TABLE_OPTIONS } from "../shared-options";
import { CAN_OPTIONS } from "./can";

export const mdf = defineFormat({
  name: "mdf",
  options: { ...CAN_OPTIONS, timeZone: TABLE_OPTIONS.timeZone },
  recognises: (head) => hasMagic(head, "MDF     ") || hasMagic(head, "UnFinMF "),
  read: async (input, options) =>
    (await import("@kymo/io-mdf")).readMdf(await input.bytes(), options),
});
