import { hash } from "node:crypto";
import { checkNumber, checkString, outOfRange } from "@cache/core/arguments";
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

/** The SHA-256 of the fields, as 64 hex digits. No content can make two inputs meet. */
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
  return hash("sha256", encoded + otherFields("buildKey", fields, KEY_FIELDS));
}

function optionalNumber(name: string, value: number | undefined): number | null {
  if (value === undefined) return null;
  // JSON writes an infinity as null, the same as an absent field.
  if (!Number.isFinite(checkNumber(name, value))) throw outOfRange(name, "finite", value);
  return value;
}
