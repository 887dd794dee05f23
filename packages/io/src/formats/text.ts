import { defineFormat } from "../format";
import { TABLE_OPTIONS } from "../shared-options";

/** Loggers' text and plain tables. It takes every file that no other format has recognised. */
export const text = defineFormat({
  name: "text",
  options: {
    ...TABLE_OPTIONS,
    delimiter: {
      kind: "text",
      label: "Delimiter",
      help: "between cells; also tab or space",
      placeholder: "character",
      suggestions: { ",": "comma", ";": "semicolon", "\t": "tab", " ": "spaces", "|": "bar" },
      aliases: { tab: "\t", "\\t": "\t", space: " " },
    },
    decimal: {
      kind: "choice",
      label: "Decimal mark",
      help: "the decimal mark",
      placeholder: "mark",
      choices: { ".": "point", ",": "comma" },
    },
    encoding: {
      kind: "text",
      label: "Text encoding",
      help: "such as windows-1251",
      placeholder: "name",
    },
    header: {
      kind: "switch",
      label: "Has a row of names",
      help: "the table has a row of names",
      helpWhenOff: "the table has none",
    },
  },
  recognises: () => true,
  async read({ head, chunks, readTextOnThreads }, { maxBytes: _, ...options }) {
    (await import("../refused")).refuseByName(head);
    if (readTextOnThreads) return readTextOnThreads(options);
    return (await import("@kymo/io-text")).readText(chunks, options);
  },
  writers: [
    {
      name: "csv",
      endings: [".csv"],
      write: async (data, { layout, plain }) =>
        (await import("@kymo/io-text")).writeCsv(data, { layout, plain }),
    },
  ],
});
