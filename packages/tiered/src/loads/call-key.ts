import { keyText } from "@cache/core/key-text";

/**
 * The key of one call of a memoized function.
 *
 * @param what What to call `identity` in the error.
 * @throws TypeError with the code `CACHE_UNSUPPORTED_KEY` for a part that has no sure text.
 */
export function callKey(name: string, identity: unknown, what: string): string {
  const refuse = (path: string, reason: string): never => {
    const message = `${path} of ${JSON.stringify(name)} ${reason}, which cannot be part of a key; use the key option to say what identifies a call`;
    throw Object.assign(new TypeError(message), { code: "CACHE_UNSUPPORTED_KEY" });
  };
  return JSON.stringify(name) + keyText(identity, what, refuse);
}

/** A deep copy of a value that `callKey` has accepted. `structuredClone` would not keep a Buffer or a URL. */
export function snapshot<T>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  const Class = (value as object).constructor as new (source: unknown) => T;
  if (value instanceof URL || value instanceof URLSearchParams) return new Class(String(value));
  if (ArrayBuffer.isView(value) && "length" in value)
    return Uint8Array.prototype.slice.call(value) as T;
  const tag = Object.prototype.toString.call(value);
  if (tag === "[object Map]" || tag === "[object Set]") {
    return new Class([...(value as unknown as Set<unknown>)].map(snapshot));
  }
  if (tag !== "[object Object]" && !Array.isArray(value)) return structuredClone(value);
  const copy = Array.isArray(value)
    ? new Array(value.length)
    : Object.create(Object.getPrototypeOf(value));
  for (const [name, item] of Object.entries(value)) {
    const property = {
      value: snapshot(item),
      writable: true,
      enumerable: true,
      configurable: true,
    };
    Object.defineProperty(copy, name, property);
  }
  return copy;
}
