import * as v from 'valibot';
import { version } from '../../../package.json';
import { PROBLEMS } from '../journal.ts';

// What passes between a batch and its workers. Each side checks what it gets.

/** Another version may make other files, so each has a queue of its own. */
export const QUEUE = `rows-${version}`;
export const PREFIX = 'fabgraph';

const COUNT = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

export const ORDER = v.object({
  batch: v.pipe(v.string(), v.uuid()),
  name: v.string(),
  /** The text of a graph file. */
  graph: v.string(),
  unreadable: v.record(v.string(), v.string()),
  /** The size of each input file, by its hash. The bytes are on the batch's shelf. */
  files: v.record(v.string(), COUNT),
  /** The hash of the user's own nodes. Their code never travels. */
  revision: v.optional(v.string()),
});

export const RESULT = v.object({
  report: v.object({
    outputs: v.record(v.string(), v.unknown()),
    nodes: v.array(
      v.object({
        id: v.string(),
        type: v.string(),
        status: v.picklist(['ran', 'cached', 'failed', 'skipped']),
        ms: v.number(),
      }),
    ),
    warnings: PROBLEMS,
    errors: PROBLEMS,
  }),
  files: v.array(v.object({ output: v.string(), name: v.string(), size: COUNT, sha256: v.string() })),
});

export type Order = v.InferOutput<typeof ORDER>;
export type Result = v.InferOutput<typeof RESULT>;
