import { hash } from "node:crypto";
import { checkNumber, checkObject, checkString, outOfRange } from "@cache/core/arguments";
import { checkDestination, type Destination } from "@cache/core/dependencies";

/** Everything that decides a query's result. An absent field differs from `""` and from `0`. */
export interface KeyFields {
  /** Who is asking. Sources never share a key. */
  source: string;
  /** What is being queried. The order of a list matters here. */
  destination: Destination;
  profile?: string;
  namespace?: string;
  /** The end user on whose behalf the source asks. */
  subject?: string;
  query: string;
  limit?: number;
  offset?: number;
  /** A digest of the access policy in force, so that a changed policy changes the key. */
  policyHash?: string;
}

/**
 * The SHA-256 of the fields, as 64 hex digits. It hashes them as one JSON array, which can be read
 * back in only one way whatever the fields contain. JSON also escapes lone surrogates, which UTF-8
 * would turn into one and the same character.
 */
export function buildKey(fields: KeyFields): string {
  checkObject("fields", fields);
  const encoded = JSON.stringify([
    checkString("source", fields.source),
    checkDestination(fields.destination),
    optionalString("profile", fields.profile),
    optionalString("namespace", fields.namespace),
    optionalString("subject", fields.subject),
    checkString("query", fields.query),
    optionalNumber("limit", fields.limit),
    optionalNumber("offset", fields.offset),
    optionalString("policyHash", fields.policyHash),
  ]);
  return hash("sha256", encoded);
}

function optionalString(name: string, value: string | undefined): string | null {
  return value === undefined ? null : checkString(name, value);
}

function optionalNumber(name: string, value: number | undefined): number | null {
  if (value === undefined) return null;
  // JSON writes an infinity as null, the same as an absent field.
  if (!Number.isFinite(checkNumber(name, value))) throw outOfRange(name, "finite", value);
  return value;
}
