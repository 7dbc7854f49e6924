import { parseDuration } from "@cache/engine-ttl";
import { parse, TomlError } from "smol-toml";
import { z } from "zod";
import { errorAt } from "./documents/document.ts";
import { readTextFile } from "./documents/text-file.ts";
import { isWebUrl } from "./engines/engine.ts";
import { check } from "./schema.ts";

const MAX_CONFIG_MIB = 1;
const MAX_CONFIG_DEPTH = 20;

/** A bare number is refused, since it could mean seconds or milliseconds. */
const duration = z.unknown().transform((value, context): number => {
  try {
    return parseDuration(String(value), "");
  } catch (error) {
    context.addIssue((error as Error).message.trim());
    return z.NEVER;
  }
});
const positiveDuration = duration.refine((value) => value > 0, "must be above zero");
const positive = z.number().positive("must be above zero");
const count = z.int().positive("must be above zero");
const headerText = z
  .string()
  .trim()
  .regex(/^[ -~]+$/, "must be plain ASCII, and not empty");
const baseUrl = z
  .string()
  .trim()
  .refine(
    (url) => isWebUrl(url.replace("{lang}", "en")) && !/[?#]|^\w+:\/\/[^/]*@/.test(url),
    "must be an http or https URL with no query and no password",
  );

const engine = z.strictObject({
  enabled: z.boolean().optional(),
  type: z.string().optional(),
  base_url: baseUrl.optional(),
  engine: z.string().optional(),
  api_key: headerText.optional(),
  weight: positive.optional(),
  categories: z.array(z.string()).min(1, "must not be empty").optional(),
  requests_per_minute: count.optional(),
  concurrency: count.optional(),
});

const schema = z.strictObject({
  server: z.strictObject({ public_url: baseUrl.optional() }).prefault({}),
  cache: z
    .strictObject({
      enabled: z.boolean().default(true),
      url: z.string().trim().default(""),
      key_prefix: z
        .string()
        .regex(/^[\w.:-]+$/, "must be letters, digits, and _ . : -")
        .default("search"),
      max_staleness: positiveDuration.prefault("5s"),
      default_ttl: positiveDuration.prefault("5m"),
      ttl_overrides: z.record(z.string(), duration).default({}),
    })
    .prefault({}),
  semantic: z
    .strictObject({
      model: z.string().min(1, "must not be empty").optional(),
      prefix: z.string().optional(),
      threshold: z.number().min(0, "must be from 0 to 1").max(1, "must be from 0 to 1").optional(),
    })
    .prefault({}),
  api_keys: z
    .record(z.string().regex(/^\P{Cc}+$/u, "is not a usable name for a source"), headerText)
    .refine(
      (keys) => new Set(Object.values(keys)).size === Object.keys(keys).length,
      "has one key for two sources",
    )
    .default({}),
  web: z
    .strictObject({ contact: headerText.optional(), timeout: positiveDuration.prefault("5s") })
    .prefault({}),
  engines: z
    .record(
      z.string().regex(/^(?!notes$)\w(?:[\w .-]*\w)?$/, "is not a usable engine name"),
      engine,
    )
    .default({}),
});

/** The config file, with its defaults filled in and its durations in milliseconds. */
export type Config = z.infer<typeof schema>;

/** One `[engines.NAME]` table. */
export type EngineConfig = z.infer<typeof engine>;

/** Reads a TOML file, or with none gives the defaults. */
export async function readConfig(
  file: string | undefined,
  warn: (message: string) => void,
): Promise<Config> {
  if (file === undefined) return schema.parse({});
  const text = await readTextFile(file, MAX_CONFIG_MIB, warn);
  try {
    return check(schema, parse(text, { maxDepth: MAX_CONFIG_DEPTH }), file);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The lines after the first quote the file, which may hold keys.
    throw errorAt(file, error.line, error.message.split("\n", 1).join());
  }
}
