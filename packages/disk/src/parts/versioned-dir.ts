import { lstatSync, readFileSync, realpathSync } from "node:fs";
import { rm } from "node:fs/promises";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { checkObject, checkString, outOfRange, wrongType } from "@cache/core/arguments";
import { knownOptions } from "@cache/core/unknown-option";
import { unlessMissing } from "../errors.ts";
import { Patience } from "../files/busy.ts";
import {
  checkFolder,
  emptyFolder,
  listFolder,
  makeFolder,
  removeFile,
  replaceFile,
} from "../files/files.ts";
import { lock } from "../processes/lock.ts";
import { ownedPath, removeAbandoned } from "../processes/owned-file.ts";

const OPTIONS: readonly string[] = ["root", "tokens", "extraDirs", "extraFiles"];

/** The name of the entries folder. */
export const ENTRIES = "entries";
/** Ends the name of a token's file. */
export const TOKEN_EXTENSION = ".token";

const TOKEN_NAME = /^\w[\w.-]{0,99}$/;
/** Retries cover a process that still writes into a folder while it is removed. */
const REMOVE_ALL = { recursive: true, force: true, maxRetries: 5, retryDelay: 10 } as const;

/** Schema tokens by name. A name has up to 100 letters, digits, `_`, `-` and dots. */
export type Tokens = Record<string, string | number>;

/** Only `root` is required. */
export interface VersionedDirOptions {
  /** The folder. Everything in it must be disposable, because `clear` removes it all. */
  root: string;
  /** Default: none. */
  tokens?: Tokens;
  /** Folders under the root, as relative paths, that are emptied along with the entries. */
  extraDirs?: string[];
  /** Files under the root, as relative paths, that are removed along with the entries. */
  extraFiles?: string[];
}

/** Accepts tokens, and gives each value as text. */
export function checkTokens(tokens: Tokens = {}): Map<string, string> {
  // A Map would pass for no tokens at all, and so never invalidate anything.
  if (Symbol.iterator in checkObject("tokens", tokens)) {
    throw wrongType("tokens", "a plain object", tokens);
  }
  const checked = new Map<string, string>();
  const folded = new Set<string>();
  for (const [name, value] of Object.entries(tokens)) {
    if (!TOKEN_NAME.test(name) || folded.has(name.toLowerCase())) {
      throw outOfRange("a token's name", "letters, digits, _, - or dots, unique in any case", name);
    }
    if (typeof value !== "string" && typeof value !== "number") {
      throw wrongType(`tokens.${name}`, "a string or a number", value);
    }
    folded.add(name.toLowerCase());
    checked.set(name, String(value));
  }
  return checked;
}

function storedNames(root: string): string[] {
  return listFolder(root)
    .filter((name) => name.endsWith(TOKEN_EXTENSION))
    .map((name) => name.slice(0, -TOKEN_EXTENSION.length));
}

function tokenPath(root: string, name: string): string {
  return join(root, name + TOKEN_EXTENSION);
}

/** Whether a root's token files are exactly these. */
export function hasTokens(root: string, tokens: Map<string, string>): boolean {
  return (
    storedNames(root).length === tokens.size &&
    [...tokens].every(([name, value]) =>
      unlessMissing(() => readFileSync(tokenPath(root, name)))?.equals(Buffer.from(value)),
    )
  );
}

function isInside(root: string, path: string): boolean {
  const route = relative(root, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

function checkExtras(name: string, root: string, extras: string[] = []): string[] {
  if (!Array.isArray(extras)) throw wrongType(name, "an array", extras);
  return extras.map((extra) => {
    const path = resolve(root, checkString(name, extra));
    if (path === root || !isInside(root, path)) throw outOfRange(name, "inside the root", extra);
    return path;
  });
}

/** A folder whose content is dropped when the schema that it was written under changes. */
export class VersionedDir {
  readonly #root: string;
  readonly #tokens: Map<string, string>;
  readonly #folders: string[];
  readonly #files: string[];

  constructor(options: VersionedDirOptions) {
    const { root, tokens, extraDirs, extraFiles } = knownOptions("VersionedDir", options, OPTIONS);
    this.#root = checkFolder("root", root);
    this.#tokens = checkTokens(tokens);
    this.#folders = [join(this.#root, ENTRIES), ...checkExtras("extraDirs", this.#root, extraDirs)];
    this.#files = checkExtras("extraFiles", this.#root, extraFiles);
  }

  /**
   * Resolves to the entries folder. If a token was changed, added or removed, it first empties that
   * folder and the extras. A root with no token files is a first run, and nothing is deleted.
   */
  async open(): Promise<string> {
    if (!hasTokens(this.#root, this.#tokens)) {
      const claim = await lock(this.#root);
      try {
        if (!hasTokens(this.#root, this.#tokens)) await this.#renew();
      } finally {
        claim?.release();
      }
    }
    for (const folder of this.#folders) makeFolder(folder);
    return join(this.#root, ENTRIES);
  }

  /** Removes the whole root, if it is there. */
  async clear(): Promise<void> {
    await rm(this.#root, REMOVE_ALL);
  }

  /** The tokens go last, so that a run which is killed halfway is repeated. */
  async #renew(): Promise<void> {
    const stored = storedNames(this.#root);
    if (stored.length > 0) {
      for (const path of [...this.#folders, ...this.#files]) await this.#empty(path);
    }
    removeAbandoned(this.#root);
    for (const name of stored) {
      if (!this.#tokens.has(name)) await this.#empty(tokenPath(this.#root, name));
    }
    for (const [name, value] of this.#tokens) {
      replaceFile(tokenPath(this.#root, name), ownedPath(this.#root, "tmp"), value);
    }
  }

  /** Removes a file or a link, or a folder's content. Nothing is reached through a link that leaves the root. */
  async #empty(path: string): Promise<void> {
    const status = unlessMissing(() => lstatSync(path));
    if (!status || !isInside(realpathSync(this.#root), realpathSync(dirname(path)))) return;
    if (!status.isDirectory()) await new Patience().retry(() => removeFile(path));
    else await emptyFolder(path);
  }
}
