import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { shareOut } from '../../runtime/pool/spread.ts';

/** Workers that negate items, and that break off and answer in whatever order the scheduler likes. */
function crewOf(threads, scheduler, stamina) {
  const sent = [];
  async function send({ items, taken }, onDone) {
    sent.push(...items);
    for (let turn = 0; !taken || turn < stamina; turn++) {
      await scheduler.schedule(Promise.resolve());
      const place = taken ? Atomics.add(taken, 0, 1) : turn;
      if (place >= items.length) return;
      onDone({ places: [place], results: [-items[place].number] });
    }
  }
  return { threads, send, sent, onProgress: vi.fn() };
}

test('however the workers take turns, each item is done once and keeps its place (seed 5)', async () => {
  const few = (max) => fc.integer({ min: 1, max });
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.record({ count: fc.nat(80), threads: few(4), stamina: few(9), bytes: fc.constantFrom(0, 1 << 16) }),
    async (scheduler, { count, threads, stamina, bytes }) => {
      const load = new Uint8Array(bytes);
      const items = Array.from({ length: count }, (_, at) => ({ number: at + 1, load }));
      const crew = crewOf(threads, scheduler, stamina);
      expect(await scheduler.waitFor(shareOut(items, crew))).toEqual(items.map(({ number }) => -number));
      expect(crew.onProgress.mock.calls.flat()).toEqual(items.map(({ number }) => number / count));
      if (bytes > 0) expect(crew.sent, 'bulky items are sent only once').toEqual(items);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 40 });
});

test('once an item has failed, a worker that broke off is not sent back to the rest', async () => {
  let breakOff;
  const send = vi
    .fn(() => new Promise(() => {}))
    .mockRejectedValueOnce(new Error('Bad item.'))
    .mockReturnValueOnce(new Promise((resolve) => (breakOff = resolve)));
  await expect(shareOut([1, 2, 3], { threads: 2, send, onProgress() {} })).rejects.toThrow('Bad item.');
  breakOff();
  await new Promise(setImmediate);
  expect(send).toHaveBeenCalledTimes(2);
});
