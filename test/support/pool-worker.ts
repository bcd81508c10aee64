import { parentPort, threadId } from 'node:worker_threads';
import { defineNode, makeCatalog } from '../../runtime/node.ts';
import { dataPort, number } from '../../runtime/ports.ts';
import { NodeServer } from '../../runtime/pool/worker.ts';

// A real worker whose nodes misbehave on demand. A `gate` is a shared cell that a test opens by writing 1.

const awaitGate = (gate) => Atomics.wait(gate, 0, 0);

let hasJoined = false;

const kernels = {
  square([item], { gate, failAt }) {
    if (item === failAt) throw new Error(`Item ${item} is bad.`);
    // The first item waits for the last, which only another thread can get to.
    if (gate && item === 0) awaitGate(gate);
    if (gate && item === 99) Atomics.notify(gate, 0, Atomics.store(gate, 0, 1));
    return [item * item, threadId];
  },
  /** Takes a moment while the gate is shut. It counts how often each item is done, and on how many threads. */
  slow(item, { gate, counts, threads }) {
    Atomics.add(counts, item, 1);
    if (!hasJoined) Atomics.add(threads, 0, 1);
    hasJoined = true;
    Atomics.wait(gate, 0, 0, 20);
    return item;
  },
  held([item], { gate }) {
    if (item > 0) awaitGate(gate);
    return item;
  },
};

const graves = new FinalizationRegistry((freed) => Atomics.store(freed, 0, 1));

/** Bulky items are dealt out in batches, and light ones offered to all. */
const itemsOf = (count, isBulky) =>
  Array.from({ length: count }, (_, i) => [i, new Uint8Array(isBulky ? 1 << 16 : 0)]);

const runs = {
  thread: () => threadId,
  async squares({ count, isBulky, ...shared }, { spread }) {
    const items = itemsOf(count, isBulky);
    const [first] = await Promise.all([
      spread(kernels.square, items, shared),
      spread(kernels.square, [], {}),
    ]);
    return first;
  },
  held: (shared, { spread }) => spread(kernels.held, itemsOf(2, true), shared),
  slow: (shared, { spread }) => spread(kernels.slow, [...shared.counts.keys()], shared),
  stray: (_, { spread }) => spread((item) => item, [1], {}),
  big: () => new Float64Array(100_000).fill(7),
  litter: ({ freed }) => graves.register(new SharedArrayBuffer(2 ** 20), freed),
  crash: () => process.exit(3),
  stuck: ({ started }) => {
    Atomics.store(started, 0, 1);
    for (;;);
  },
  patient: (_, { progress }) => {
    for (;;) progress(0.25);
  },
};

const describe = (id) => ({
  id: `test.${id}`,
  version: 1,
  title: id,
  help: '',
  inputs: {},
  load: async () => kernels,
});
const catalog = makeCatalog([
  ...Object.entries(runs).map(([id, run]) =>
    defineNode({
      ...describe(id),
      outputs: { out: dataPort('box')('') },
      run: async (inputs, context) => ({ out: { kind: 'box', value: await run(inputs, context) } }),
    }),
  ),
  defineNode({ ...describe('liar'), outputs: { out: number('') }, run: () => ({ out: 'seven' }) }),
]);

const server = new NodeServer(catalog, (message) => parentPort.postMessage(message));
parentPort.on('message', (message) => server.receive(message));
