import { existsSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { ChangeLog, Changes, Cursor, Exchanged, Logged } from "@cache/core/change-log";
import { codedError, codeOf } from "@cache/core/errors";
import type { Logger } from "@cache/core/logger";
import { MAX_ANNOUNCEMENTS, MAX_DESTINATIONS } from "@cache/core/marks";
import { randomId } from "@cache/core/random-id";
import type { DiskSettings } from "../disk-options.ts";
import { claimFolder, WORK_FOLDER } from "../entries/cache-tag.ts";
import { corrupt, isMissing, readOnlyError } from "../errors.ts";
import { retryBlocking } from "../files/busy.ts";
import { createFile, listFolder, makeFolder } from "../files/files.ts";
import { LogFile, lineOf, newLogFile } from "./log-file.ts";
import { listOwned, ownedPath } from "./owned-file.ts";

/** The number is the format's version. docs/disk-format.md has the layout. */
const FOLDER = "changes-1";
const FILE = "log";
/** Ends a generation. Whatever was appended after it does not count. */
const SEAL = "sealed";
/** Bytes of records past the size of its summary at which a generation is summarised anew. */
const SLACK_BYTES = 64 * 1024;
/** The part of the cap that a summary may take, and its bytes under any cap. The file grows to three times that at most. */
const SUMMARY_PART = 1 / 16;
const MIN_SUMMARY_BYTES = 4096;
/** Generations that one exchange may pass through, while others keep replacing them. */
const MAX_TRIES = 20;
/** The furthest that a clock moves the position, so that counting on from there stays exact. */
const MAX_JUMP = 2 ** 52;
const NO_CHANGES: Changes = { advances: [], announcements: [] };

/** A generation's first record: all that is remembered of the earlier ones. */
interface Summary {
  epoch: string;
  top: number;
  forgotten: number;
  news: Logged[];
}

type Entry = [time: number, unique: string, advances: string[], announcements: string[]];

/** What was read of one generation. */
interface Reading extends Summary {
  id: string;
  /** The offset after the last record read, and the one after the summary. */
  offset: number | undefined;
  summaryEnd: number;
  stop: "end" | "own" | "seal";
}

/**
 * The advances and announcements of a folder's processes, in an append-only file. It takes no lock,
 * so a process that is stopped or killed holds nobody up. A file that has grown is sealed, and
 * whoever sees the seal makes the next generation: of several who try, one rename succeeds.
 */
export class FolderLog implements ChangeLog {
  readonly #dir: string;
  readonly #work: string;
  readonly #folder: string;
  readonly #logger: Logger;
  readonly #readOnly: boolean;
  readonly #summaryBytes: number;
  readonly #onGrowth: (bytes: number) => void;
  /** Where the last exchange stopped. */
  #last: Reading | undefined;
  /** The epoch while the cache's folder is gone. No other process shares it. */
  #homeless: string | undefined;

  constructor(
    { dir, logger, readOnly, maxBytes }: DiskSettings,
    onGrowth: (bytes: number) => void,
  ) {
    this.#readOnly = readOnly;
    this.#summaryBytes =
      maxBytes > 0
        ? Math.max(MIN_SUMMARY_BYTES, maxBytes * SUMMARY_PART)
        : Number.POSITIVE_INFINITY;
    this.#onGrowth = onGrowth;
    this.#dir = dir;
    this.#work = join(dir, WORK_FOLDER);
    this.#folder = join(this.#work, FOLDER);
    this.#logger = logger;
  }

  peek(cursor: Cursor): Exchanged {
    return this.exchange(cursor, NO_CHANGES);
  }

  exchange(cursor: Cursor, { advances, announcements }: Changes): Exchanged {
    const count = advances.length + announcements.length;
    if (this.#readOnly && count > 0) throw readOnlyError();
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const generation = this.#generation();
      // Only a write makes a deleted folder again.
      if (generation === 0 && count === 0 && !existsSync(this.#work)) return this.#noLog();
      const entry: Entry = [Date.now() * 1000, randomId(), advances, announcements];
      const line = count > 0 ? lineOf(entry) : undefined;
      const reading = this.#readOnly
        ? this.#look(generation)
        : this.#tryGeneration(generation, line);
      if (this.#readOnly && this.#generation() !== generation) continue;
      if (this.#readOnly && reading === undefined) return this.#noLog();
      if (reading === undefined) continue;
      if (line) this.#onGrowth(Buffer.byteLength(line));
      this.#homeless = undefined;
      this.#last = { ...reading, news: [], top: reading.top + count };
      const { epoch, forgotten, top } = reading;
      const since = epoch === cursor.epoch ? cursor.position : 0;
      const news = reading.news.filter(([, position]) => position > since);
      return { epoch, news, forgotten, top, isComplete: true };
    }
    throw codedError("CACHE_LOCKED", `the log in ${this.#folder} keeps being replaced`);
  }

  #noLog(): Exchanged {
    this.#homeless ??= randomId();
    return { epoch: this.#homeless, news: [], forgotten: 0, top: 0, isComplete: true };
  }

  /** Reads without repairing anything, or returns `undefined` if the log is missing or damaged. */
  #look(generation: number): Reading | undefined {
    let file: LogFile | undefined;
    try {
      file = new LogFile(join(this.#folder, `${generation}`, FILE), true);
      return read(file, this.#last?.id === file.id ? this.#last : undefined);
    } catch (error) {
      if (codeOf(error) !== "CACHE_CORRUPT" && !isMissing(error)) throw error;
      this.#last = undefined;
      return undefined;
    } finally {
      file?.close();
    }
  }

  /** Appends and reads, or returns `undefined` after making way for the next generation. */
  #tryGeneration(generation: number, line: string | undefined): Reading | undefined {
    let file: LogFile | undefined;
    try {
      file = new LogFile(join(this.#folder, `${generation}`, FILE));
      const last = this.#last?.id === file.id ? this.#last : undefined;
      const slack = Math.min(SLACK_BYTES, this.#summaryBytes);
      const isFull = last && (last.offset ?? 0) > 2 * last.summaryEnd + slack;
      if (line) file.append(isFull ? lineOf(SEAL) : line);
      const reading = read(file, last, line);
      if (reading.stop === "seal")
        this.#replace(generation, summarise(read(file), this.#summaryBytes));
      else if (reading.stop === "own" || !line) return reading;
    } catch (error) {
      if (codeOf(error) === "CACHE_CORRUPT") {
        const fields = { err: error, dir: this.#dir };
        this.#logger.warn(
          fields,
          "the log of invalidations is damaged; every entry counts as invalidated",
        );
        // Without the seal, a process that is past the damage could still be told that it has written.
        file?.append(`\n${lineOf(SEAL)}`);
      } else if (!isMissing(error)) throw error;
      if (this.#generation() === generation) this.#replace(generation, newEpoch());
    } finally {
      file?.close();
    }
    return undefined;
  }

  /** Makes the next generation, unless another process has, and removes the earlier ones. */
  #replace(generation: number, summary: Summary): void {
    if (!existsSync(this.#work)) claimFolder(this.#dir, true);
    makeFolder(this.#folder);
    const draft = ownedPath(this.#folder, "tmp");
    try {
      makeFolder(draft);
      createFile(join(draft, FILE), newLogFile(summary));
      // A folder, because renaming one onto another that has content fails, where a file is replaced.
      retryBlocking(() => renameSync(draft, join(this.#folder, `${generation + 1}`)));
    } catch (error) {
      rmSync(draft, { recursive: true, force: true });
      if (!this.#generations().some((other) => other > generation)) throw error;
    }
    const abandoned = listOwned(this.#folder, "tmp").filter(({ owner }) => owner === "dead");
    const earlier = this.#generations().filter((other) => other <= generation);
    const paths = earlier.map((other) => join(this.#folder, `${other}`));
    for (const path of [...paths, ...abandoned.map((each) => each.path)]) {
      retryBlocking(() => rmSync(path, { recursive: true, force: true }));
    }
  }

  /** The present one, or 0. */
  #generation(): number {
    return Math.max(0, ...this.#generations());
  }

  #generations(): number[] {
    return listFolder(this.#folder)
      .filter((name) => /^[1-9]\d{0,14}$/.test(name))
      .map(Number);
  }
}

/** Reads on from `last`, or from the start, up to the end, a seal, or the caller's own line. */
function read(file: LogFile, last?: Reading, own?: string): Reading {
  let reading: Reading | undefined = last && { ...last, news: [], stop: "end" };
  for (const { record, line, end } of file.read(last?.offset)) {
    if (reading === undefined) {
      if (typeof (record as Partial<Summary>).epoch !== "string") break;
      reading = { ...(record as Summary), id: file.id, offset: end, summaryEnd: end, stop: "end" };
      continue;
    }
    if (record === SEAL) return { ...reading, stop: "seal" };
    const [time, , advances, announcements] = record as Entry;
    // A power cut can take the log's end and leave entries that are stamped with its positions.
    // Jumping to the time keeps later changes ahead of those; the order never depends on it.
    reading.top = Math.max(reading.top, Math.min(time, MAX_JUMP));
    reading.offset = end;
    if (line === own) return { ...reading, stop: "own" };
    for (const name of advances) reading.news.push([name, ++reading.top, true]);
    for (const name of announcements) reading.news.push([name, ++reading.top, false]);
  }
  if (reading === undefined) throw corrupt("it has no summary");
  return reading;
}

/** Each destination's last advance, and the latest announcements that fit in `maxBytes` beside them. */
function summarise({ epoch, top, forgotten, news }: Summary, maxBytes: number): Summary {
  const latest = (areAdvances: boolean): Logged[] => {
    const changes = news.filter(([, , isAdvance]) => isAdvance === areAdvances);
    return [...new Map(changes.map((change) => [change[0], change])).values()].sort(byPosition);
  };
  const [advances, announcements] = [latest(true), latest(false)];
  const bytesOf = (change: Logged): number => Buffer.byteLength(JSON.stringify(change)) + 1;
  let room = advances.reduce((left, change) => left - bytesOf(change), maxBytes);
  if (advances.length > MAX_DESTINATIONS || room < 0) return newEpoch();
  const lastDropped = announcements.findLastIndex((change, at) => {
    room -= bytesOf(change);
    return room < 0 || announcements.length - at > MAX_ANNOUNCEMENTS;
  });
  const dropped = announcements.splice(0, lastDropped + 1);
  const kept = [...advances, ...announcements].sort(byPosition);
  return { epoch, top, forgotten: dropped.at(-1)?.[1] ?? forgotten, news: kept };
}

function newEpoch(): Summary {
  return { epoch: randomId(), top: 0, forgotten: 0, news: [] };
}

function byPosition(a: Logged, b: Logged): number {
  return a[1] - b[1];
}
