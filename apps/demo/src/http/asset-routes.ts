import { readdir, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { extname, join } from "node:path";
import type { FastifyInstance } from "fastify";
import { PUBLIC_FOLDER } from "../locations.ts";

const TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
};

/** One route for each of the page's files, so that no request ever names a path on disk. */
export async function assetRoutes(app: FastifyInstance): Promise<void> {
  const own = (await readdir(PUBLIC_FOLDER)).map(
    (name) => [name, join(PUBLIC_FOLDER, name)] as const,
  );
  const { resolve } = createRequire(import.meta.url);
  const files = new Map([
    ...own,
    ["uplot.js", resolve("uplot/dist/uPlot.esm.js")],
    ["uplot.css", resolve("uplot/dist/uPlot.min.css")],
  ]);
  for (const [name, file] of files) {
    const type = TYPES[extname(name)];
    if (!type) continue;
    const content = await readFile(file);
    app.get(`/assets/${name}`, (_request, reply) => reply.type(type).send(content));
  }
}
