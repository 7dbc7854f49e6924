import type { AdaptiveStats } from "@cache/adaptive";
import type { Budget } from "@cache/disk";
import type { ValkeyWatermarksStats } from "@cache/valkey";
import type { SearchEngine } from "../engines/engine.ts";
import type { UsageReport } from "../fleet/usage.ts";
import type { EngineStage } from "../search/engine-stage.ts";
import type { PolicySwitch, SemanticStage } from "../search/semantic-stage.ts";
import type { SearchService } from "../search-service.ts";
import type { Second } from "./search-metrics.ts";

/** One engine's cache, in milliseconds. */
export interface EngineStats {
  name: string;
  tier: string | null;
  ttl: number;
  /** Of the newest response that this instance has served, or `null` if none. */
  age: number | null;
  state: "idle" | "fresh" | "stale" | "failing" | "paused";
  reason?: string;
}

/** What `GET /stats` gives. It holds no query. */
export interface LiveStats {
  total: Second;
  history: Second[];
  engines: EngineStats[];
  exact: { entries: number };
  semantic: {
    state: SemanticStage["state"];
    entries: number;
    vectors: AdaptiveStats;
    switches: PolicySwitch[];
  } | null;
  disk: Budget;
  /** `usage` is `null` while Valkey does not answer. */
  valkey: (ValkeyWatermarksStats & { usage: UsageReport | null }) | null;
  replayLeft: number;
}

/** Gathers the figures of the live view. */
export async function liveStats(service: SearchService): Promise<LiveStats> {
  const { metrics, semantic, fleet, engines } = service;
  const usage = await fleet?.usage.report().catch(() => null);
  return {
    total: metrics.total,
    history: metrics.history(),
    engines: [...engines.engines.values()].map((engine) => engineStats(engine, engines)),
    exact: { entries: service.pipeline.exact.size },
    semantic: semantic
      ? {
          state: semantic.state,
          entries: semantic.cache.size,
          vectors: semantic.vectors.stats(),
          switches: semantic.switches,
        }
      : null,
    disk: service.disk.budget(),
    valkey: fleet ? { ...fleet.watermarks.stats(), usage: usage ?? null } : null,
    replayLeft: service.replay.left,
  };
}

function engineStats(engine: SearchEngine, stage: EngineStage): EngineStats {
  const { name } = engine;
  const { tier = null, ttl } = stage.cacheOf(engine).ttlOf(name);
  const { storedAt, reason } = stage.latest.get(name) ?? {};
  const age = storedAt === undefined ? null : Math.max(0, Date.now() - storedAt);
  const known = { name, tier, ttl, age };
  const pause = engine.gate?.suspendedFor ?? 0;
  if (pause > 0) return { ...known, state: "paused", reason: `for ${Math.ceil(pause / 1000)} s` };
  if (reason) return { ...known, state: "failing", reason };
  return { ...known, state: age === null ? "idle" : age > ttl ? "stale" : "fresh" };
}
