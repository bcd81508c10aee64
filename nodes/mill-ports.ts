import { choice, dataPort, number, optional, type Port } from '../runtime/ports.ts';
import type { Mill } from '../src/cam/mill/mill.ts';
import type { Stock } from '../src/cam/mill/stock.ts';
import type { Tool } from '../src/cam/mill/tool.ts';

export const mill = dataPort<Mill>('mill');
export const tool = dataPort<Tool>('tool');
export const stock = dataPort<Stock>('stock');

/** Every milling operation has these. */
export const setup = {
  stock: stock('The block that is cut.'),
  tool: tool('The cutter, with its feeds.'),
};

export const stepDown = optional(
  number("The most that one pass goes deeper. Left empty, a third of the tool's diameter.", {
    unit: 'mm',
    range: [0.1, 6],
    limits: [0.005, 1000],
  }),
);

export function stepover(usual: number): Port<number> {
  return number("From one pass to the next, as a share of the tool's diameter.", {
    default: usual,
    unit: '%',
    range: [5, 90],
    limits: [0.5, 95],
  });
}

export const direction = choice(
  'Climb leaves the better wall. Conventional is safer on a machine with play in its screws.',
  { choices: { climb: 'Climb', conventional: 'Conventional' }, default: 'climb' },
);

export const rampAngle = number('How steeply the tool enters the material. At 90° it plunges.', {
  default: 5,
  unit: '°',
  range: [1, 90],
  limits: [0.5, 90],
});

export function stockToLeave(usual: number): Port<number> {
  return number('How much is left standing, for a later pass.', {
    default: usual,
    unit: 'mm',
    range: [0, 2],
    limits: [0, 100],
  });
}
