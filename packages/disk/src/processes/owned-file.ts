import { hash, randomBytes } from "node:crypto";
import { lstatSync, readFileSync, readlinkSync, utimesSync } from "node:fs";
import { hostname } from "node:os";
import { join, sep } from "node:path";
import { clearInterval, setInterval } from "node:timers";
import { codeOf } from "@cache/core/errors";
import { unlessMissing } from "../errors.ts";
import { createFile, discardFile, listFolder, makeFolder } from "../files/files.ts";

/*
 * Locks, temporary files and notes of unfinished work carry their owner in their name:
 * `.{machine}-{pid}-{start time}-{unique}.{kind}`. No name is ever used twice, so removing a dead
 * owner's file cannot hit a living owner's.
 */
const NAME = /^\.([0-9a-f]{8})-([1-9]\d{0,8})-(\d+)-[0-9a-z]+\.([a-z]+)$/;

/** Milliseconds without a write after which a file counts as abandoned. */
export const LEASE = 30_000;
/** Milliseconds between renewals: a holder may miss five in a row. */
export const RENEWAL = LEASE / 6;

/**
 * `LEASE` for a temporary file whose owner is known to be alive. That blocks nobody, and a build tool
 * with a stream under way may wait this long for a compiler without turning its event loop.
 */
const LIVING_DRAFT_LEASE = 30 * 60_000;

/** What an owned file is for. */
export type Kind = "tmp" | "lock" | "dirty" | "sweep";

/** `unknown`: on another machine or in another container, or with no way to tell a reused id. */
export type OwnerState = "alive" | "dead" | "unknown";

let self: { machine: string; stem: string } | undefined;
let serial = 0;

function identity(): { machine: string; stem: string } {
  if (self) return self;
  const namespace = fromProc(() => readlinkSync("/proc/self/ns/pid"));
  const machine = hash("sha256", `${hostname()} ${namespace}`).slice(0, 8);
  const start = processStatus("self")?.start ?? "0";
  self = { machine, stem: `.${machine}-${process.pid}-${start}-${randomBytes(5).toString("hex")}` };
  return self;
}

function fromProc(read: () => string): string | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Fields 3 and 22 of Linux's /proc/PID/stat. The name before them may hold spaces and brackets. */
function processStatus(pid: string): { zombie: boolean; start: string | undefined } | undefined {
  const text = fromProc(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  const fields = text?.slice(text.lastIndexOf(")") + 2).split(" ");
  return fields && { zombie: fields[0] === "Z", start: fields[19] };
}

function stateOf(path: string, [, machine, pid = "", start, kind]: string[]): OwnerState {
  const state = processState(machine, pid, start);
  const modified = unlessMissing(() => lstatSync(path).mtimeMs);
  const lease = state === "alive" && kind === "tmp" ? LIVING_DRAFT_LEASE : LEASE;
  return modified !== undefined && Math.abs(Date.now() - modified) > lease ? "dead" : state;
}

function processState(
  machine: string | undefined,
  pid: string,
  start: string | undefined,
): OwnerState {
  if (machine !== identity().machine) return "unknown";
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    if (codeOf(error) === "ESRCH") return "dead";
  }
  const status = processStatus(pid);
  if (!status || start === "0") return "unknown";
  return status.zombie || status.start !== start ? "dead" : "alive";
}

/** Whether the owner of a file has gone. If `name` is not an owner's, only the file's age tells. */
export function isAbandoned(path: string, name: string): boolean {
  return stateOf(path, NAME.exec(name) ?? []) === "dead";
}

/** A new file name that names this process as its owner. */
export function ownedName(kind: Kind): string {
  return `${identity().stem}${(serial++).toString(36)}.${kind}`;
}

/** A new path in `folder` that names this process as its owner. */
export function ownedPath(folder: string, kind: Kind): string {
  return `${folder}${sep}${ownedName(kind)}`;
}

/** Whether `ownedPath` could have given this file name. */
export function isOwnedName(name: string): boolean {
  return NAME.test(name);
}

/** The files of one kind in a folder, and what became of their owners. */
export function listOwned(folder: string, kind: Kind): { path: string; owner: OwnerState }[] {
  return listFolder(folder).flatMap((name) => {
    const match = NAME.exec(name);
    if (match?.[4] !== kind) return [];
    const path = join(folder, name);
    return [{ path, owner: stateOf(path, match) }];
  });
}

/** Removes the temporary files whose owners have gone, and returns their number. */
export function removeAbandoned(folder: string): number {
  const abandoned = listOwned(folder, "tmp").filter(({ owner }) => owner === "dead");
  for (const { path } of abandoned) discardFile(path);
  return abandoned.length;
}

/** Marks an owned file as still in use, and returns whether it could. */
export function renew(path: string): boolean {
  const now = new Date();
  try {
    utimesSync(path, now, now);
    return true;
  } catch {
    return false;
  }
}

/** An empty owned file that is kept fresh until it is released. It needs no free disk block. */
export class Claim {
  readonly path: string;
  readonly #timer: NodeJS.Timeout;

  constructor(folder: string, kind: Kind) {
    this.path = ownedPath(folder, kind);
    makeFolder(folder);
    createFile(this.path);
    this.#timer = setInterval(() => this.#renew(), RENEWAL).unref();
  }

  release(): void {
    clearInterval(this.#timer);
    discardFile(this.path);
  }

  /** Leaves the file behind as a dead owner would. */
  expire(): void {
    clearInterval(this.#timer);
    try {
      utimesSync(this.path, 0, 0);
    } catch {
      // Its lease runs out soon anyway.
    }
  }

  /** Makes the file again if it was taken for dead. */
  #renew(): void {
    try {
      if (!renew(this.path)) createFile(this.path);
    } catch {
      // The folder has gone or is read-only; the work that the claim guards will report that.
    }
  }
}
