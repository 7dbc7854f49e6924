/**
 * Consecutive or scattered integers, strings of 15 or 64 characters that end in their id, strings of
 * 15 that start with it, or objects.
 */
export type KeyKind = "integer" | "scattered" | "short" | "long" | "id-first" | "object";

/** Joining gives a flat string, as a parser does. Concatenation would give a rope. */
function stringKey(id: number, length: number): string {
  return ["page:", String(id).padStart(length - "page:".length, "0")].join("");
}

/** A different 32-bit integer for each id, with no order left: both steps can be undone. */
function scatter(id: number): number {
  const product = Math.imul(id, 0x2c1b3c6d);
  return product ^ (product >>> 15);
}

/** The keys numbered 0 to `count - 1`. */
export function makeKeys(kind: KeyKind, count: number): NonNullable<unknown>[] {
  return Array.from({ length: count }, (_, id) => {
    if (kind === "integer") return id;
    if (kind === "scattered") return scatter(id);
    if (kind === "id-first") return [String(id).padStart(7, "0"), ":profile"].join("");
    return kind === "object" ? { id } : stringKey(id, kind === "short" ? 15 : 64);
  });
}
