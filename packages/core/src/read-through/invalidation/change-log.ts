/** Advances, and also announcements, that one exchange sends at most. */
export const PAGE = 2000;

/** How far a process has read a log. Positions mean the same to all, but only within an epoch. */
export interface Cursor {
  /** Random, with no colon. A log that may have lost changes starts a new one. "" before the first. */
  epoch: string;
  position: number;
}

/** Destinations to record. They take consecutive positions, the advances first. */
export interface Changes {
  advances: string[];
  announcements: string[];
}

/** A change that a log has. */
export type Logged = [destination: string, position: number, isAdvance: boolean];

/** What one exchange found. */
export interface Exchanged {
  epoch: string;
  /** The changes past the caller's position, or all of them in another epoch, oldest first. */
  news: Logged[];
  /** The position of the latest announcement that the log has forgotten, or 0. */
  forgotten: number;
  /** The position up to which the caller now knows everything. Its own changes follow this one. */
  top: number;
  /** False when more news waits, and the caller's changes were therefore not recorded. */
  isComplete: boolean;
}

/** The record of advances and announcements that the processes on one store keep together. */
export interface ChangeLog {
  /** Reads what is new and records `changes`, with nobody else's change between the two. */
  exchange(cursor: Cursor, changes: Changes): Exchanged | Promise<Exchanged>;
  /** Reads all that is new, in a log that can do so without a wait. */
  peek?(cursor: Cursor): Exchanged;
}
