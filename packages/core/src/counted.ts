/**
 * A number with its noun, such as `1 log` or `3 logs`. With `grouped`, thousands get commas, as suits
 * a page.
 */
export function counted(
  amount: number,
  noun: string,
  { grouped }: { grouped?: boolean } = {},
): string {
  return `${grouped ? amount.toLocaleString("en") : amount} ${noun}${amount === 1 ? "" : "s"}`;
}
