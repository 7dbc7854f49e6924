import { checkMethods, checkString, outOfRange, wrongType } from "@cache/core/arguments";
import { Arc } from "./arc.ts";
import { Fifo } from "./fifo.ts";
import { Lfu } from "./lfu.ts";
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

/** A published policy, or one of five with other settings that the default set uses. */
export type PolicyName =
  | (typeof STANDARD_POLICIES)[number]
  | "lirs-2x"
  | "s3fifo-eager"
  | "s3fifo-25"
  | "w-tinylfu-1"
  | "w-tinylfu-20";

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
};

/**
 * Chosen by measurement, from 27 candidates on 41 workloads. LIRS starts because it gives up the
 * least: a policy that favours recency soon refills with what it wants, but nothing brings back
 * the entries that LIRS would have kept. Starting with S3-FIFO lost up to 10 points on short traces.
 */
const DEFAULT_POLICIES: readonly PolicyName[] = [
  "lirs-2x",
  "s3fifo-eager",
  "s3fifo-25",
  "2q",
  "w-tinylfu-1",
  "w-tinylfu-20",
  "lru",
];

/** Checks the `policies` option, and looks up the names in it. */
export function resolvePolicies(
  policies: readonly (PolicyName | PolicyDefinition)[] = DEFAULT_POLICIES,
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
