import { importFromSuite } from "./modules.ts";

/** The named numbers that one round yields, such as `{ ns: 41.5, hits: 600 }`. */
export type Figures = Record<string, number>;

/** One library, set up for one workload. */
export interface Contender {
  /** Runs the workload once. The contender times itself, so that preparation is left out. */
  round(): Figures | Promise<Figures>;
  close?(): unknown;
}

/** The default export of a suite's `contenders.ts`: how to set each contender up, by its name. */
export type Contenders<P> = Record<string, (params: P) => Contender | Promise<Contender>>;

/** Where a contender is defined, and what it is set up with. */
export interface ContenderSpec {
  suite: string;
  module: string;
  name: string;
  params: unknown;
}

/** Sets a contender up in this process. */
export async function loadContender(spec: ContenderSpec): Promise<Contender> {
  const contenders = await importFromSuite<Contenders<unknown>>(spec.suite, spec.module);
  const create = contenders[spec.name];
  if (!create) throw new Error(`${spec.suite}/${spec.module} has no contender "${spec.name}"`);
  return create(spec.params);
}
