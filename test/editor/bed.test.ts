import { expect, test } from 'vitest';
import { Engine } from '../../src/editor/model/engine.ts';
import { bedBehind } from '../../src/editor/viewport/exhibits.ts';
import { runNode } from '../support/nodes.ts';

test.each([
  ['machine.printer', true],
  ['machine.laser', true],
  ['machine.mill', false],
  ['machine.resin-printer', false],
])('what comes from %s is drawn on a bed: %s', async (type, isOnBed) => {
  const run = async (id, inputs) => ({ outputs: await runNode(id, inputs), warnings: [] });
  const engine = new Engine({ run }, undefined, () => {});
  engine.follow({ nodes: { machine: { type } } }, []);
  await engine.finish();
  expect(engine.results.get('machine').status).toBe('ran');
  expect(bedBehind(engine, ['machine']) !== undefined).toBe(isOnBed);
});
