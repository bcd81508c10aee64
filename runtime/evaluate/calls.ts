import type { NodeDefinition } from '../node.ts';
import { keyedOutput, sizeOf } from './keys.ts';
import type { Call } from './mapping.ts';
import { KeptResults, type CacheLimits, type CallResult } from './results.ts';

export interface RunResult {
  readonly outputs: Readonly<Record<string, unknown>>;
  readonly warnings: readonly string[];
}

export interface RunHooks {
  readonly signal: AbortSignal;
  onProgress(share: number): void;
}

/** Whatever runs nodes; in the product, the worker pool. */
export interface Runner {
  run(type: string, inputs: Record<string, unknown>, hooks: RunHooks): Promise<RunResult>;
  /** Called when many results have been dropped, whose memory its threads may still hold. */
  collectGarbage?(): void;
}

interface Running {
  readonly result: Promise<CallResult>;
  readonly stop: AbortController;
  readonly waiting: Set<RunHooks>;
}

/** How long abandoned work goes on, so that the evaluation which superseded it can take it over. */
const HANDOVER_MS = 25;

/** Gives the result of a call from the cache, from a run that is under way, or from a new run. */
export class Calls {
  readonly kept: KeptResults;
  readonly #runner: Runner;
  readonly #running = new Map<string, Running>();

  constructor(runner: Runner, limits: CacheLimits) {
    this.#runner = runner;
    this.kept = new KeptResults(limits, () => runner.collectGarbage?.());
  }

  run(definition: NodeDefinition, call: Call, caller: RunHooks): Promise<CallResult> {
    const hooks = { ...caller };
    hooks.signal.throwIfAborted();
    const running = this.#running.get(call.key) ?? this.#start(definition, call);
    running.waiting.add(hooks);
    return new Promise((resolve, reject) => {
      const leave = () => {
        running.waiting.delete(hooks);
        setTimeout(() => this.#stopIfAbandoned(call.key, running), HANDOVER_MS);
        reject(hooks.signal.reason);
      };
      const stopListening = onAbort(hooks.signal, leave);
      running.result.then(resolve, reject).finally(stopListening);
    });
  }

  #start(definition: NodeDefinition, { key, inputs }: Call): Running {
    const stop = new AbortController();
    const waiting = new Set<RunHooks>();
    const onProgress = (share: number) => waiting.forEach((hooks) => hooks.onProgress(share));
    const result = this.#runner
      .run(definition.id, inputs, { signal: stop.signal, onProgress })
      .then((raw) => {
        const keyed = withKeys(definition, key, raw);
        this.kept.add(key, keyed);
        return keyed;
      })
      .finally(() => this.#forget(key, running));
    const running = { result, stop, waiting };
    this.#running.set(key, running);
    return running;
  }

  #stopIfAbandoned(key: string, running: Running): void {
    if (running.waiting.size > 0) return;
    this.#forget(key, running);
    running.stop.abort();
  }

  #forget(key: string, running: Running): void {
    if (this.#running.get(key) === running) this.#running.delete(key);
  }
}

function withKeys(definition: NodeDefinition, key: string, { outputs, warnings }: RunResult): CallResult {
  const entries = Object.entries(definition.outputs).map(([name, port]) => {
    const values = port.arity === 'list' ? (outputs[name] as unknown[]) : [outputs[name]];
    return [name, values.map((value, index) => keyedOutput(value, `${key}.${name}.${index}`))];
  });
  const result = { outputs: Object.fromEntries(entries), warnings };
  return { ...result, bytes: sizeOf(result) };
}

const listeners = new WeakMap<AbortSignal, Set<() => void>>();

/** One real listener per signal: a mapped node can have thousands of calls waiting on the same one. */
function onAbort(signal: AbortSignal, listener: () => void): () => void {
  const all = listeners.get(signal) ?? new Set();
  if (!listeners.has(signal)) signal.addEventListener('abort', () => all.forEach((each) => each()));
  listeners.set(signal, all.add(listener));
  return () => all.delete(listener);
}
