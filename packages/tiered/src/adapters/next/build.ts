import { hash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { warnProcess } from "@cache/core/errors";

/** What Next.js constructs a `cacheHandler` with, for each request. */
export interface HandlerContext {
  serverDistDir?: string | undefined;
  /** Tags that this very request has revalidated. */
  revalidatedTags?: string[] | undefined;
  _requestHeaders?: Record<string, unknown> | undefined;
}

/** A page, a route's response, an image or the result of a `fetch`, with when it was made. */
export interface HandlerValue {
  lastModified: number;
  // biome-ignore lint/suspicious/noExplicitAny: it has to fit each of Next.js's own kinds.
  value: any;
  // biome-ignore lint/suspicious/noExplicitAny: the same.
  cacheControl?: any;
}

/** The files that tell one build from another. The id alone would not: a project may fix it. */
const IDENTIFYING = [
  "BUILD_ID",
  "build-manifest.json",
  "prerender-manifest.json",
  "required-server-files.json",
];

const READER = "next/dist/server/lib/incremental-cache/file-system-cache.js";

type Reader = { get(key: string, context: object): Promise<HandlerValue | null> };

/** The output of `next build`. */
export class Build {
  /** The same on every instance that runs this build. */
  readonly id: string;
  /** The secret that marks a request for a page's revalidation. */
  readonly #previewId: string | undefined;
  readonly #reader: Reader | undefined;

  constructor(context: HandlerContext) {
    const { serverDistDir } = context;
    const paths =
      serverDistDir === undefined ? [] : IDENTIFYING.map((name) => join(serverDistDir, "..", name));
    const texts = paths.map((path) => (existsSync(path) ? readFileSync(path, "utf8") : ""));
    this.id = hash(
      "sha256",
      JSON.stringify([process.env.NEXT_DEPLOYMENT_ID, texts]),
      "base64url",
    ).slice(0, 16);
    this.#previewId = previewIdIn(serverDistDir);
    if (serverDistDir === undefined || !("fs" in context)) return;
    try {
      // Next.js's own reader, since the layout of the files changes between versions.
      const { default: FileSystemCache } = createRequire(join(serverDistDir, "handler.js"))(READER);
      this.#reader = new FileSystemCache({
        ...context,
        flushToDisk: false,
        maxMemoryCacheSize: 0,
        revalidatedTags: [],
      });
    } catch (error) {
      warnProcess(
        "CACHE_NEXT_BUILD",
        `pages made at build time cannot be read, so they are rendered again: ${error}`,
      );
    }
  }

  /** Whether a header marks its request as one that `res.revalidate` made. Anyone can send the header itself. */
  isOnDemand(header: unknown): boolean {
    return header !== undefined && header === this.#previewId;
  }

  /** The page or route that the build made under a key. */
  async read(key: string, context: object): Promise<HandlerValue | undefined> {
    return (await this.#reader?.get(key, context).catch(() => null)) ?? undefined;
  }
}

function previewIdIn(serverDistDir: string | undefined): string | undefined {
  const paths =
    serverDistDir === undefined
      ? []
      : ["preview-props.json", "../prerender-manifest.json"].map((name) =>
          join(serverDistDir, name),
        );
  const texts = paths.filter((path) => existsSync(path)).map((path) => readFileSync(path, "utf8"));
  return /"previewModeId":\s*"(\w+)"/.exec(texts.join())?.[1];
}
