import { checkNumber, checkString, outOfRange } from "@cache/core/arguments";
import { codedError } from "@cache/core/errors";
import {
  optionalString,
  otherFields,
  SCOPE_FIELDS,
  type ScopeFields,
  scopeFields,
} from "@cache/core/scope-fields";

/** Everything that decides a query's result. An absent field differs from `""` and from `0`. */
export interface KeyFields extends ScopeFields {
  /** The end user on whose behalf the source asks. */
  subject?: string;
  query: string;
  limit?: number;
  offset?: number;
  /** A digest of the access policy in force, so that a changed policy changes the key. */
  policyHash?: string;
}

const KEY_FIELDS = [...SCOPE_FIELDS, "subject", "query", "limit", "offset", "policyHash"];

/**
 * The SHA-256 of the fields, as 64 hex digits. No content can make two inputs meet. It needs
 * Node.js, since a browser has no synchronous SHA-256, and elsewhere throws with the code
 * `CACHE_NEEDS_NODE`.
 */
export function buildKey(fields: KeyFields): string;
/**
 * Fields of your own, such as `userId`, join the key, nested values too. One that cannot be
 * encoded, such as a function, is left out with a process warning.
 */
export function buildKey<F extends KeyFields>(fields: F): string;
export function buildKey(fields: KeyFields): string {
  const encoded = JSON.stringify([
    ...scopeFields(fields),
    optionalString("subject", fields.subject),
    checkString("query", fields.query),
    optionalNumber("limit", fields.limit),
    optionalNumber("offset", fields.offset),
    optionalString("policyHash", fields.policyHash),
  ]);
  // Not imported, so that the rest of the package can be bundled for a browser.
  const crypto = globalThis.process?.getBuiltinModule?.("node:crypto");
  if (!crypto) throw codedError("CACHE_NEEDS_NODE", "buildKey needs Node.js for its SHA-256");
  return crypto.hash("sha256", encoded + otherFields("buildKey", fields, KEY_FIELDS));
}

function optionalNumber(name: string, value: number | undefined): number | null {
  if (value === undefined) return null;
  // JSON writes an infinity as null, the same as an absent field.
  if (!Number.isFinite(checkNumber(name, value))) throw outOfRange(name, "finite", value);
  return value;
}
