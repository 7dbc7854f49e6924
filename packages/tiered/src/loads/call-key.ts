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
