import { defineFormat } from "../format";
import { text } from "./text";

/** The positions of a GNSS station: UNR's tenv3 and tenv, and JPL's GipsyX series. */
export const station = defineFormat({
  name: "station",
  options: text.options,
  recognises: async (head, options) =>
    (await import("../stations")).sniffStation(head, options) !== undefined,
  read: async (input, options) => (await import("../stations")).readStation(input, options),
});
