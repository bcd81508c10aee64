import type { Report } from '../../runtime/values.ts';
import { commonMachine } from '../../src/cam/toolpath/meant-for.ts';
import type { Sorted } from '../../src/cam/toolpath/sort.ts';
import {
  boolean,
  choice,
  defineNode,
  machine,
  number,
  optional,
  report,
  several,
  toolpath,
} from '../ports.ts';

const headSize = (help: string) =>
  optional(
    number(`Beyond layers: ${help} Left empty, the machine's, or 7 mm without one.`, {
      unit: 'mm',
      range: [0, 70],
      limits: [0, 1000],
    }),
  );

export const sort = defineNode({
  id: 'path.sort',
  version: 1,
  title: 'Sort toolpath',
  help: 'Merges toolpaths and puts them in order, with little travel. Cuts that free a part come last.',
  search: ['order', 'reorder', 'merge', 'combine', 'optimise', 'travel', 'sequence', 'seam', 'beyond layers'],
  inputs: {
    toolpaths: several(
      toolpath(
        'Walls, skins and infill, or the operations of a mill or laser, in any order; or one whole program.',
      ),
    ),
    machine: optional(machine('Gives the size of the head, and how far a detour may go.')),
    method: choice('Beyond layers builds each feature up as far as the head allows before it moves on.', {
      choices: { layers: 'Layer by layer', 'beyond-layers': 'Beyond layers' },
      default: 'layers',
    }),
    seam: choice(
      'Where each outer wall starts. Aligned seams form a line, in a concave corner if there is one.',
      {
        choices: { aligned: 'Aligned', rear: 'Rear', nearest: 'Nearest' },
        default: 'aligned',
      },
    ),
    headRadius: headSize('how far the head reaches to each side of the nozzle.'),
    headHeight: headSize('how far the tip is below everything that reaches farther.'),
    innerOrder: choice(
      "Beyond layers: the order within an island. As given keeps a slicer's order and seams.",
      {
        choices: {
          'walls-first': 'Walls, then fill',
          'outer-first': 'Outer path, then nearest',
          given: 'As given',
        },
        default: 'walls-first',
      },
    ),
    keepIfWorse: boolean('Beyond layers: keep the order by layers wherever that has less travel.', {
      default: true,
    }),
    anneal: boolean(
      'Beyond layers: move the points where islands start and end, seams too, to save travel.',
      {
        default: false,
      },
    ),
    seed: number('Beyond layers: another seed anneals to other points.', {
      default: 1,
      integer: true,
      range: [1, 100],
      limits: [0, 2 ** 31 - 1],
    }),
  },
  outputs: {
    toolpath: toolpath('The same paths, in order.'),
    report: report('The travel, and beyond layers how much of it was saved.'),
  },
  load: () => import('../../src/cam/toolpath/sort.ts'),
  extras: {
    mill: () => import('../../src/cam/mill/merge.ts'),
    laser: () => import('../../src/cam/laser/merge.ts'),
  },
  async run({ toolpaths, ...settings }, work) {
    const kind = commonMachine(toolpaths);
    if (kind !== 'printer') {
      const merge =
        kind === 'mill' ? (await work.extra('mill')).mergeOperations : (await work.extra('laser')).mergeBurns;
      const toolpath = merge(toolpaths);
      return { toolpath, report: reportOf({ toolpath, travel: work.code.measureTravel(toolpath, 0) }) };
    }
    const sorted = work.code.sortToolpaths(toolpaths, settings, work);
    return { toolpath: sorted.toolpath, report: reportOf(sorted) };
  },
});

function reportOf({ travel, beyond }: Sorted): Report {
  const round = (value: number) => Math.round(value * 100) / 100;
  const figures = {
    travel: round(travel.total),
    sideways: round(travel.sideways),
    vertical: round(travel.vertical),
    ...(beyond && {
      travelBefore: round(beyond.before.total),
      saving: round((100 * (beyond.before.total - travel.total)) / (beyond.before.total || 1)),
      reordered: !beyond.isKept,
      islands: beyond.islands,
      chunks: beyond.chunks,
      detours: beyond.isKept ? 0 : beyond.detours,
    }),
  };
  const units = { travel: 'mm', sideways: 'mm', vertical: 'mm', travelBefore: 'mm', saving: '%' };
  return { kind: 'report', figures, units };
}
