import type { SearchEngine } from "../engines/engine.ts";

/**
 * What SearXNG serves at `/config`, from which clients learn the engines and categories. It holds
 * no upstream's address and no key.
 *
 * @param timeout Milliseconds that an engine may take.
 */
export function instanceConfig(engines: readonly SearchEngine[], timeout: number): object {
  return {
    instance_name: "Cached search",
    version: "cache-demo/1",
    categories: [...new Set(engines.flatMap(({ categories }) => categories))],
    engines: engines.map(({ name, categories, filters = [] }) => ({
      name,
      categories,
      shortcut: "",
      enabled: true,
      paging: true,
      language_support: filters.includes("language"),
      languages: [],
      regions: [],
      safesearch: filters.includes("safesearch"),
      time_range_support: filters.includes("timeRange"),
      timeout: timeout / 1000,
    })),
    plugins: [],
    locales: { en: "English" },
    default_locale: "en",
    default_theme: "simple",
    autocomplete: "local",
    safe_search: 0,
    brand: {},
    limiter: { enabled: false },
    doi_resolvers: [],
    default_doi_resolver: "",
    public_instance: false,
  };
}
