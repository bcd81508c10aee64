import { messageOf } from '../errors.ts';
import type { NodeDefinition } from '../node.ts';
import type { Port } from '../ports.ts';
import type { FileReference, FileValue } from '../values.ts';
import { Calls, type Runner } from './calls.ts';
import { keyedByContent } from './keys.ts';
import { callsOf, checkListLength, MOST_ITEMS, type Call, type Flow } from './mapping.ts';
import { stepsBehind, type Plan, type Source, type Step } from './plan.ts';
import type { CacheLimits, CallResult } from './results.ts';

export type Status = 'ran' | 'cached' | 'failed' | 'skipped';

export interface StepResult {
  readonly status: Status;
  /** Wall time of this evaluation's work on the step. */
  readonly ms: number;
  readonly warnings: readonly string[];
  readonly error?: string;
  /** Absent when the step failed or was skipped. */
  readonly outputs?: Readonly<Record<string, Flow>>;
}

export interface HashedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly sha256: string;
}

export interface EvaluateOptions {
  /** The host decides which files a graph may read. */
  readFile(reference: FileReference): Promise<HashedFile>;
  /** Aborting rejects the evaluation, and stops its work unless a newer evaluation needs the same. */
  readonly signal?: AbortSignal;
  /** Called with 0 when a step starts to run, and then as it goes. */
  onProgress?(step: string, share: number): void;
  onResult?(step: string, result: StepResult): void;
}

/** Evaluates plans, and runs only the calls whose results it has not kept. */
export class Evaluator {
  readonly #calls: Calls;

  constructor(runner: Runner, limits: CacheLimits = {}) {
    this.#calls = new Calls(runner, limits);
  }

  /** The results of the targets and of all they depend on, each after those that feed it. */
  async evaluate(
    plan: Plan,
    targets: Iterable<string>,
    options: EvaluateOptions,
  ): Promise<ReadonlyMap<string, StepResult>> {
    const evaluation = new Evaluation(plan, this.#calls, options);
    try {
      await Promise.all([...targets].map((id) => evaluation.pull(id)));
      return evaluation.results;
    } finally {
      this.#calls.kept.tidy(evaluation.used);
    }
  }
}

/** What a source carries, given the results so far; undefined if its step gave nothing. */
export function flowOf(source: Source, results: ReadonlyMap<string, StepResult>): Flow | undefined {
  if ('step' in source) return results.get(source.step)?.outputs?.[source.port];
  return { items: [keyedByContent(source.stored)], isList: false };
}

class Evaluation {
  readonly results = new Map<string, StepResult>();
  /** The results of its calls, by key. */
  readonly used = new Map<string, CallResult>();
  readonly #pulled = new Map<string, Promise<void>>();
  readonly #plan: Plan;
  readonly #calls: Calls;
  readonly #options: EvaluateOptions;
  readonly #signal: AbortSignal;

  constructor(plan: Plan, calls: Calls, options: EvaluateOptions) {
    this.#plan = plan;
    this.#calls = calls;
    this.#options = options;
    this.#signal = options.signal ?? new AbortController().signal;
  }

  pull(id: string): Promise<void> {
    if (!this.#pulled.has(id)) {
      // Starting in a microtask keeps a long chain of nodes off the call stack.
      const settled = Promise.resolve().then(() => this.#settle(this.#plan.steps.get(id)!));
      this.#pulled.set(id, settled);
    }
    return this.#pulled.get(id)!;
  }

  async #settle(step: Step): Promise<void> {
    const feeders = stepsBehind(Object.values(step.inputs));
    await Promise.all(feeders.map((id) => this.pull(id)));
    const isFed = feeders.every((id) => this.results.get(id)!.outputs);
    const started = performance.now();
    let outcome: Partial<StepResult> & { status: Status };
    try {
      if (!step.definition) outcome = { status: 'failed', error: step.problem };
      else outcome = isFed ? await this.#run(step, step.definition) : { status: 'skipped' };
    } catch (error) {
      outcome = { status: 'failed', error: messageOf(error) };
    }
    this.#signal.throwIfAborted();
    const result = { warnings: [], ms: performance.now() - started, ...outcome };
    this.results.set(step.id, result);
    this.#options.onResult?.(step.id, result);
  }

  async #run(step: Step, definition: NodeDefinition): Promise<Omit<StepResult, 'ms'>> {
    const arrivals: Record<string, Flow[]> = {};
    for (const [name, port] of Object.entries(definition.inputs)) {
      arrivals[name] = await Promise.all(step.inputs[name].map((source) => this.#arrival(port, source)));
    }
    const { calls, mapped } = callsOf(definition, arrivals);
    const kept = calls.map(({ key }) => this.#use(key, this.#calls.kept.get(key)));
    const results = await this.#runMissing(step.id, definition, calls, kept);
    checkListLength(results.reduce((length, result) => length + longestOutput(result), 0));
    const outputs = Object.entries(definition.outputs).map(([name, { arity }]) => [
      name,
      { items: results.flatMap((result) => result.outputs[name]), isList: mapped || arity === 'list' },
    ]);
    return {
      status: kept.every(Boolean) ? 'cached' : 'ran',
      warnings: [...new Set(results.flatMap((result) => result.warnings))],
      outputs: Object.fromEntries(outputs),
    };
  }

  #use(key: string, result: CallResult | undefined): CallResult | undefined {
    if (result) this.used.set(key, result);
    return result;
  }

  async #arrival(port: Port, source: Source): Promise<Flow> {
    if ('step' in source || !port.types.includes('file')) return flowOf(source, this.results)!;
    const { name, bytes, sha256 } = await this.#options.readFile(source.stored as FileReference);
    const value: FileValue = { kind: 'file', name, bytes };
    return { items: [{ value, key: `${sha256}/${name}` }], isList: false };
  }

  async #runMissing(
    id: string,
    definition: NodeDefinition,
    calls: readonly Call[],
    kept: readonly (CallResult | undefined)[],
  ): Promise<CallResult[]> {
    if (kept.every(Boolean)) return kept as CallResult[];
    this.#signal.throwIfAborted();
    this.#options.onProgress?.(id, 0);
    let done = kept.filter(Boolean).length;
    // Lists that are mapped to lists multiply, so the rest is dropped as soon as there are too many items.
    const tooMany = new AbortController();
    const signal = calls.length > 1 ? AbortSignal.any([this.#signal, tooMany.signal]) : this.#signal;
    let items = 0;
    const runOne = async (call: Call, index: number): Promise<CallResult> => {
      let reached = 0;
      const onProgress = (share: number) => {
        [done, reached] = [done + share - reached, share];
        this.#options.onProgress?.(id, done / calls.length);
      };
      try {
        const result = await this.#calls.run(definition, call, { signal, onProgress });
        this.#use(call.key, result);
        if ((items += longestOutput(result)) > MOST_ITEMS) tooMany.abort();
        onProgress(1);
        return result;
      } catch (error) {
        const item = calls.length > 1 ? `Item ${index + 1} of ${calls.length}: ` : '';
        throw new Error(item + messageOf(error), { cause: error });
      }
    };
    // Waiting for all of them makes the error that is shown the first item's, whichever thread was quicker.
    const settled = await Promise.allSettled(calls.map((call, index) => kept[index] ?? runOne(call, index)));
    checkListLength(items);
    return settled.map((outcome) => {
      if (outcome.status === 'rejected') throw outcome.reason;
      return outcome.value;
    });
  }
}

function longestOutput({ outputs }: CallResult): number {
  return Math.max(0, ...Object.values(outputs).map(({ length }) => length));
}
