import { messageOf } from '../errors.ts';
import type { RunResult } from '../evaluate/calls.ts';
import type { Catalog, NodeDefinition, RunContext } from '../node.ts';
import { nameTypes, typeOf } from '../values.ts';
import { promptCollection } from './garbage.ts';
import {
  MAKE_WAY,
  STOP,
  type Done,
  type FromWorker,
  type Reply,
  type Task,
  type ToWorker,
} from './protocol.ts';
import { shareArrays } from './share.ts';

type Kernel = (item: unknown, shared: unknown) => unknown;

const PROGRESS_EVERY_MS = 50;

/** The worker's half of the pool. Feed it every message that the thread receives. */
export class NodeServer {
  readonly #catalog: Promise<Catalog>;
  readonly #post: (message: FromWorker) => void;
  readonly #pause: (() => Promise<unknown>) | undefined;
  readonly #shared = new Map<number, unknown>();
  readonly #suspended = new Map<number, (results: readonly unknown[]) => void>();
  readonly #code = new Map<NodeDefinition, unknown>();
  #signals: Int32Array = new Int32Array(2);

  /** `pause` is awaited between the items of a batch, by a thread that has other duties too. */
  constructor(
    catalog: Catalog | Promise<Catalog>,
    post: (message: FromWorker) => void,
    pause?: () => Promise<unknown>,
  ) {
    this.#pause = pause;
    this.#catalog = Promise.resolve(catalog);
    // A failure is left for the first node to meet and report.
    this.#catalog.catch(() => {});
    this.#post = post;
    post({ is: 'ready' });
  }

  receive(message: ToWorker): void {
    if (message.do === 'watch') this.#signals = message.signals;
    else if (message.do === 'prepare') void this.#prepare(message.types);
    else if (message.do === 'collect') promptCollection();
    else if (message.do === 'hold') this.#shared.set(message.job, message.shared);
    else if (message.do === 'resume') this.#suspended.get(message.job)!(message.results);
    else if (message.do === 'run') void this.#answer(this.#run(message));
    else if (message.do === 'batch') void this.#answer(this.#batch(message));
    else {
      this.#shared.delete(message.job);
      this.#suspended.delete(message.job);
    }
  }

  async #answer(reply: Promise<Reply>): Promise<void> {
    try {
      this.#post(await reply);
    } catch (error) {
      this.#post({ is: 'error', message: messageOf(error) });
    }
  }

  /** A failure is left for the node's own run to meet and report. */
  async #prepare(types: readonly string[]): Promise<void> {
    for (const type of types) await this.#load(type).catch(() => {});
  }

  async #load(type: string): Promise<{ definition: NodeDefinition; code: unknown }> {
    const definition = (await this.#catalog).get(type);
    if (!definition) throw new Error(`The workers have no node type "${type}".`);
    if (!this.#code.has(definition)) this.#code.set(definition, await definition.load?.());
    return { definition, code: this.#code.get(definition) };
  }

  async #run({ job, type, inputs, threads }: Task & { do: 'run' }): Promise<Reply> {
    const { definition, code } = await this.#load(type);
    const warnings: string[] = [];
    const modules = new Map([['', code]]);
    const context: RunContext<unknown, Record<string, unknown>> = {
      code,
      extra: async (name) => modules.set(name, await definition.extras![name]()).get(name),
      spread: this.#spreader(job, modules),
      threads,
      progress: this.#reporter(job),
      warn: (message) => void warnings.push(message),
    };
    const outputs = checkedOutputs(definition, await definition.run(inputs, context));
    return { is: 'result', result: { outputs: shareArrays(outputs), warnings } };
  }

  async #batch({ job, type, kernel, items, taken }: Task & { do: 'batch' }): Promise<Reply> {
    const shared = this.#shared.get(job);
    const work = await this.#kernel(type, kernel);
    const [places, results]: [number[], unknown[]] = [[], []];
    const handOver = (): Done => ({ places: places.splice(0), results: shareArrays(results.splice(0)) });
    const isDue = metronome();
    for (let turn = 0; ; turn++) {
      const place = taken ? Atomics.add(taken, 0, 1) : turn;
      if (place >= items.length) break;
      this.#throwIfStopped(job);
      places.push(place);
      results.push(work(items[place], shared));
      if (this.#pause) await this.#pause();
      // Breaking off costs more than most nodes do, so they wait for the end of a short spread.
      if (!isDue()) continue;
      if (taken && Atomics.load(this.#signals, MAKE_WAY)) break;
      this.#post({ is: 'part', ...handOver() });
    }
    return { is: 'batch', ...handOver() };
  }

  async #kernel(type: string, kernel: string): Promise<Kernel> {
    const { definition, code } = await this.#load(type);
    const [extra, name] = kernel.split('.');
    return ((extra ? await definition.extras![extra]() : code) as Record<string, Kernel>)[name];
  }

  /** A kernel goes by `extra.export`, or by `.export` if it is in the main module. */
  #spreader(job: number, modules: ReadonlyMap<string, unknown>): RunContext<unknown>['spread'] {
    // A job is suspended in one place at a time, so spreads that are started together take turns.
    let turn: Promise<unknown> = Promise.resolve();
    return (work, items, shared) => {
      const [kernel] = [...modules].flatMap(([extra, module]) =>
        Object.entries(module ?? {}).flatMap(([name, exported]) =>
          exported === work ? [`${extra}.${name}`] : [],
        ),
      );
      if (!kernel) throw new Error('A kernel must be exported by the module that the node loads.');
      const suspend = () =>
        new Promise((resume) => {
          this.#suspended.set(job, resume);
          this.#post({ is: 'spread', kernel, ...shareArrays({ items, shared }) });
        });
      turn = turn.then(suspend);
      return turn as Promise<never>;
    };
  }

  #reporter(job: number): (share: number) => void {
    const isDue = metronome();
    return (share) => {
      this.#throwIfStopped(job);
      if (isDue()) this.#post({ is: 'progress', share });
    };
  }

  #throwIfStopped(job: number): void {
    if (Atomics.load(this.#signals, STOP) === job) throw new Error('Stopped.');
  }
}

/** Says whether it is time for the pool to hear how the work is going. */
function metronome(): () => boolean {
  let last = performance.now();
  return () => {
    if (performance.now() - last < PROGRESS_EVERY_MS) return false;
    last = performance.now();
    return true;
  };
}

/** Blames a wrong value on the node that made it, rather than on the next one. */
function checkedOutputs(definition: NodeDefinition, given: RunResult['outputs']): RunResult['outputs'] {
  const entries = Object.entries(definition.outputs).map(([name, { types, arity }]) => {
    const value = given?.[name];
    const items = arity === 'list' ? value : [value];
    if (!Array.isArray(items) || items.some((item) => !types.includes(typeOf(item)))) {
      const wanted = arity === 'list' ? `a list of ${types.join(' or ')} values` : nameTypes(types);
      throw new Error(`The node did not give ${wanted} for its output "${name}".`);
    }
    return [name, value];
  });
  return Object.fromEntries(entries);
}
