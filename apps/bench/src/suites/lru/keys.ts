/** Integers, strings of 15 or 64 characters, or objects. */
export type KeyKind = "integer" | "short" | "long" | "object";

/** Joining gives a flat string, as a parser does. Concatenation would give a rope. */
function stringKey(id: number, length: number): string {
  return ["page:", String(id).padStart(length - "page:".length, "0")].join("");
}

/** The keys numbered 0 to `count - 1`. */
export function makeKeys(kind: KeyKind, count: number): NonNullable<unknown>[] {
  return Array.from({ length: count }, (_, id) => {
    if (kind === "integer") return id;
    return kind === "object" ? { id } : stringKey(id, kind === "short" ? 15 : 64);
  });
}
