import { hash } from "node:crypto";
import { type ScopeFields, scopeFields } from "@cache/core/scope-fields";

/** The SHA-256 of the fields, as 64 hex digits. No content can make two inputs meet. */
export function scopeKey(fields: ScopeFields): string {
  return hash("sha256", JSON.stringify(scopeFields(fields)));
}
