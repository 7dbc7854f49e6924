import { codedError } from "@cache/core/errors";
import { otherFields, SCOPE_FIELDS, type ScopeFields, scopeFields } from "@cache/core/scope-fields";

/** The query is what a lookup compares by meaning, so it is no part of the scope. */
const KNOWN_FIELDS = [...SCOPE_FIELDS, "query"];

/**
 * The SHA-256 of the fields, as 64 hex digits. No content can make two inputs meet. It needs Node.js,
 * and elsewhere throws with the code `CACHE_NEEDS_NODE`.
 */
export function scopeKey(fields: ScopeFields): string;
/**
 * Every other field but `query` joins the key, such as `subject` or `userId`, nested values too.
 * One that cannot be encoded, such as a function, is left out with a process warning.
 */
export function scopeKey<F extends ScopeFields>(fields: F): string;
export function scopeKey(fields: ScopeFields): string {
  const crypto = globalThis.process?.getBuiltinModule?.("node:crypto");
  if (crypto === undefined) {
    const message = "scopeKey needs Node.js; any string will do as a scope, such as a JSON array";
    throw codedError("CACHE_NEEDS_NODE", message);
  }
  const encoded = JSON.stringify(scopeFields(fields));
  return crypto.hash("sha256", encoded + otherFields("scopeKey", fields, KNOWN_FIELDS));
}
