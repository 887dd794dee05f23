import { defineFormat, hasMagic } from "../format";
import { TABLE_OPTIONS } from "../shared-options";

export const parquet = defineFormat({
  name: "parquet",
  options: TABLE_OPTIONS,
  // A text header may also begin with PAR1. In Parquet a control byte follows, and no tab or line end.
  recognises: (head) => hasMagic(head, "PAR1") && head[4] < 0x20 && ![9, 10, 13].includes(head[4]),
  read: async (input, options) =>
    (await import("@kymo/io-parquet")).readParquet(await input.bytes(), options),
  writers: [
    {
      name: "parquet",
      endings: [".parquet", ".pq"],
      compresses: true,
      write: async (data, options) =>
        (await import("@kymo/io-parquet")).writeParquetChunks(data, options),
    },
  ],
});
