/**
 * Stands in for apache-arrow's builder/valid.mjs, which compiles this test with `new Function`. The
 * page's security policy forbids that.
 */
export function createIsValidFunction(
  nullValues?: readonly unknown[] | null,
): (value: unknown) => boolean {
  return (value) => !nullValues?.includes(value);
}
