import { readdir, readFile } from "node:fs/promises";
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
  for (const name of await readdir(PUBLIC_FOLDER)) {
    const type = TYPES[extname(name)];
    if (!type) continue;
    const content = await readFile(join(PUBLIC_FOLDER, name));
    app.get(`/assets/${name}`, (_request, reply) => reply.type(type).send(content));
  }
}
