import { expect, test } from "vitest";
import { fieldText } from "./text";

test.each([
  ["UTF-8", [0x20, 0xe2, 0x80, 0xb0, 0x20], "‰"],
  ["Windows-1252 where it differs from Latin-1", [0x89, 0x80, 0xb0], "‰€°"],
  ["UTF-8 before a zero and bytes that are not", [0xc2, 0xb0, 0x43, 0, 0xff], "°C"],
])("a field's text is read as %s", (_, bytes, text) => {
  expect(fieldText(Uint8Array.from(bytes))).toBe(text);
});
