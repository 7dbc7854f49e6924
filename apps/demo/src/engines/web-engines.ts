import { hash } from "node:crypto";
import type { Config, EngineConfig } from "../config.ts";
import { quote, UserError } from "../user-error.ts";
import { arxiv } from "./arxiv.ts";
import { crossref } from "./crossref.ts";
import type { SearchEngine } from "./engine.ts";
import { github } from "./github.ts";
import { type Clock, RateGate, systemClock } from "./rate-gate.ts";
import { searxng } from "./searxng.ts";
import { stackoverflow } from "./stackoverflow.ts";
import type { WebApi, WebSettings } from "./web-api.ts";
import { searchWeb } from "./web-engine.ts";
import { wikipedia } from "./wikipedia.ts";

const APIS = new Map<string, WebApi>(
  Object.entries({ wikipedia, arxiv, crossref, stackoverflow, github, searxng }),
);

/** The engines that need no settings. */
export const BUILT_IN = [...APIS].filter(([, api]) => api.baseUrl).map(([name]) => name);

/** The engines in the config file and those named by `--web`. With neither there are none. */
export function createWebEngines(
  config: Config,
  named: readonly string[],
  clock: Clock = systemClock,
): SearchEngine[] {
  const entries = new Map<string, EngineConfig>(Object.entries(config.engines));
  for (const name of named) {
    if (!entries.has(name) && !BUILT_IN.includes(name)) {
      throw new UserError(`--web: unknown engine ${quote(name)}; there are ${BUILT_IN.join(", ")}`);
    }
    entries.set(name, entries.get(name) ?? {});
  }

  // Limits are per upstream, so the engines of one SearXNG instance share a gate.
  const gates = new Map<string, RateGate>();
  return [...entries]
    .filter(([, entry]) => entry.enabled ?? true)
    .map(([name, entry]): SearchEngine => {
      const type = entry.type ?? name;
      const api = APIS.get(type);
      if (!api) {
        throw new UserError(`engines.${name} needs a type, one of ${[...APIS.keys()].join(", ")}`);
      }
      const baseUrl = (entry.base_url ?? api.baseUrl)?.replace(/\/+$/, "");
      if (!baseUrl) throw new UserError(`engines.${name} needs a base_url`);
      const settings: WebSettings = {
        engine: entry.engine ?? name,
        baseUrl,
        apiKey: entry.api_key,
        contact: config.web.contact,
      };
      const limit = api.limit(settings);
      const fixed = {
        ...(entry.requests_per_minute && { requests: entry.requests_per_minute, per: 60_000 }),
        ...(entry.concurrency && { concurrency: entry.concurrency }),
      };
      const upstream = JSON.stringify([type, baseUrl, { ...limit, ...fixed }]);
      const gate = gates.get(upstream) ?? new RateGate(limit, clock, fixed);
      gates.set(upstream, gate);
      return {
        name,
        kind: "web",
        categories: entry.categories ?? (/images$/.test(name) ? ["images"] : api.categories),
        filters: api.filters,
        weight: entry.weight ?? 1,
        version: hash("sha256", JSON.stringify([type, baseUrl, settings.engine])),
        gate,
        search: (request, signal) => searchWeb(api, settings, gate, request, signal),
      };
    });
}
