import type { z } from "zod";
import { quote, UserError } from "./user-error.ts";

/** The value as the schema reads it, or else a `UserError` that names the first wrong key. */
export function check<T>(schema: z.ZodType<T>, value: unknown, where: string): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const { issues } = result.error;
  // A misspelt key also leaves the right one missing, and is the better thing to name.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  throw new UserError(`${where}: ${describe(issue as z.core.$ZodIssue)}`);
}

function describe(issue: z.core.$ZodIssue): string {
  if (issue.code === "unrecognized_keys") {
    return `unknown key ${quote([...issue.path, issue.keys[0]].join("."))}`;
  }
  const key = issue.path.join(".");
  if (issue.code === "invalid_type") {
    const kind = {
      object: "an object",
      record: "an object",
      array: "a list",
      int: "a whole number",
    };
    const expected = kind[issue.expected as keyof typeof kind] ?? `a ${issue.expected}`;
    return `${key || "it"} ${issue.input === undefined ? "is missing" : `must be ${expected}`}`;
  }
  const message = issue.code === "invalid_key" ? issue.issues[0]?.message : issue.message;
  return `${key} ${message}`.trim();
}
