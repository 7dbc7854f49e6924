import { checkMethods, checkString, outOfRange, wrongType } from "@cache/core/arguments";
import { Arc } from "./arc.ts";
import { Fifo } from "./fifo.ts";
import { Gdsf } from "./gdsf.ts";
import { Lfu } from "./lfu.ts";
import { Lhd } from "./lhd.ts";
import { Lirs } from "./lirs.ts";
import { Lru } from "./lru.ts";
import type { PolicyDefinition } from "./policy.ts";
import { Random } from "./random.ts";
import { S3Fifo } from "./s3fifo.ts";
import { Sieve } from "./sieve.ts";
import { TwoQueue } from "./two-queue.ts";
import { WTinyLfu } from "./w-tinylfu.ts";

/** The ten policies as published. */
export const STANDARD_POLICIES = [
  "lru",
  "lfu",
  "fifo",
  "random",
  "2q",
  "arc",
  "lirs",
  "s3fifo",
  "sieve",
  "w-tinylfu",
] as const;

/** One of the ten, one of them with other settings, or one of two that know sizes and costs. */
export type PolicyName =
  | (typeof STANDARD_POLICIES)[number]
  | "lirs-2x"
  | "s3fifo-eager"
  | "s3fifo-25"
  | "w-tinylfu-1"
  | "w-tinylfu-20"
  | "gdsf"
  | "lhd";

const BUILT_IN: Record<PolicyName, PolicyDefinition["create"]> = {
  lru: () => new Lru(),
  lfu: () => new Lfu(),
  fifo: () => new Fifo(),
  random: ({ random }) => new Random(random),
  "2q": ({ capacity }) => new TwoQueue(capacity),
  arc: ({ capacity }) => new Arc(capacity),
  lirs: ({ capacity }) => new Lirs(capacity, { cold: 0.01, ghosts: 1 }),
  s3fifo: ({ capacity }) => new S3Fifo(capacity, { small: 0.1, promoteAt: 2 }),
  sieve: () => new Sieve(),
  "w-tinylfu": ({ capacity }) => new WTinyLfu(capacity, { window: 0.01, climbs: true }),
  "lirs-2x": ({ capacity }) => new Lirs(capacity, { cold: 0.01, ghosts: 2 }),
  "s3fifo-eager": ({ capacity }) => new S3Fifo(capacity, { small: 0.1, promoteAt: 1 }),
  "s3fifo-25": ({ capacity }) => new S3Fifo(capacity, { small: 0.25, promoteAt: 2 }),
  "w-tinylfu-1": ({ capacity }) => new WTinyLfu(capacity, { window: 0.01, climbs: false }),
  "w-tinylfu-20": ({ capacity }) => new WTinyLfu(capacity, { window: 0.2, climbs: false }),
  gdsf: () => new Gdsf(),
  lhd: ({ capacity }) => new Lhd(capacity),
};

/**
 * LHD scores best once it has learnt. LIRS starts because it gives up the least meanwhile: a policy
 * that favours recency soon refills with what it wants, but nothing brings back the entries that LIRS
 * would have kept. Starting with S3-FIFO or LHD lost up to 10 points on short traces.
 */
const DEFAULT_POLICIES: readonly PolicyName[] = ["lirs-2x", "lhd"];

/** From this many entries a third shadow costs little. W-TinyLFU gained a point where scans recur. */
const LARGE = 4096;

/** A program's own bandit may name any of these without listing them, so this set never changes. */
const FOR_OWN_BANDIT: readonly PolicyName[] = [
  "lirs-2x",
  "s3fifo-eager",
  "s3fifo-25",
  "2q",
  "w-tinylfu-1",
  "w-tinylfu-20",
  "lru",
];

/** The default set. Where entries differ in size or gain GDSF starts, since it needs no time to learn. */
export function defaultPolicies(
  { maxEntries, bandit }: { maxEntries?: unknown; bandit?: unknown },
  weighs: boolean,
): readonly PolicyName[] {
  if (typeof bandit === "object")
    return weighs ? ["gdsf", "lhd", ...FOR_OWN_BANDIT] : FOR_OWN_BANDIT;
  if (weighs) return ["gdsf", "lhd"];
  const isLarge = typeof maxEntries === "number" && maxEntries >= LARGE;
  return isLarge ? [...DEFAULT_POLICIES, "w-tinylfu-1"] : DEFAULT_POLICIES;
}

/** Checks the `policies` option, and looks up the names in it. */
export function resolvePolicies(
  policies: readonly (PolicyName | PolicyDefinition)[],
): PolicyDefinition[] {
  if (!Array.isArray(policies)) throw wrongType("policies", "an array", policies);
  if (policies.length === 0) throw new RangeError("policies must not be empty");
  const names = new Set<string>();
  return Array.from(policies, (policy: PolicyName | PolicyDefinition, index) => {
    const option = `policies[${index}]`;
    const definition =
      typeof policy === "string" ? builtIn(option, policy) : custom(option, policy);
    if (names.has(definition.name)) throw outOfRange(option, "listed once", definition.name);
    names.add(definition.name);
    return definition;
  });
}

function builtIn(option: string, name: PolicyName): PolicyDefinition {
  if (Object.hasOwn(BUILT_IN, name)) return { name, create: BUILT_IN[name] };
  throw outOfRange(option, `one of ${Object.keys(BUILT_IN).join(", ")}`, name);
}

function custom(option: string, definition: PolicyDefinition): PolicyDefinition {
  checkMethods(option, definition, ["create"]);
  const methods = ["insert", "hit", "evict", "remove"] as const;
  return {
    name: checkString(`${option}.name`, definition.name),
    create: (context) => checkMethods(`${option}.create()`, definition.create(context), methods),
  };
}
