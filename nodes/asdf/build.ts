import {
  asdf,
  boolean,
  choice,
  defineNode,
  field,
  file,
  number,
  optional,
  report,
  vector,
} from '../ports.ts';

const merging = {
  tolerance: optional(
    number('How far a merged cell may stray from its samples. Left empty, a hundredth of a voxel.', {
      unit: 'mm',
      range: [0, 0.1],
      limits: [0, 1000],
    }),
  ),
  merge: boolean('Join cells wherever one larger cell gives the same surface.', { default: true }),
};

const units = { voxel: 'mm', error: 'mm' };

export const make = defineNode({
  id: 'asdf.make',
  version: 1,
  title: 'Make ASDF',
  help: 'Samples a field into an adaptive distance field: an octree with large cells where the surface is flat.',
  search: ['octree', 'voxel', 'bake', 'sample', 'convert', 'sdf'],
  converts: true,
  inputs: {
    field: field('The solid. Where it leaves its box it is capped.'),
    voxel: number('The side of the smallest cells. What is thinner may be lost.', {
      default: 0.25,
      unit: 'mm',
      range: [0.05, 2],
      limits: [0.0001, 1000],
    }),
    ...merging,
  },
  outputs: {
    solid: asdf('The sampled solid.'),
    report: report('The cells of each kind, and the largest error.'),
  },
  load: () => import('../../src/geometry/asdf/from-field.ts'),
  async run({ field, ...settings }, work) {
    const asdf = await work.code.fieldToAsdf(field, settings, work);
    return { solid: asdf, report: { kind: 'report' as const, figures: work.code.describeAsdf(asdf), units } };
  },
});

const share = { unit: '%', range: [0, 100], limits: [0, 100] } as const;

export const loadScan = defineNode({
  id: 'asdf.load-scan',
  version: 1,
  title: 'Load scan',
  help: 'Reads a CT or other volume scan, and gives the solid that is denser than a threshold.',
  search: ['import', 'open', 'ct', 'mri', 'volume', 'nrrd', 'raw', 'voxel', 'isosurface', 'tomography'],
  inputs: {
    file: file('An NRRD file, or raw samples with X running fastest.', {
      extensions: ['nrrd', 'raw', 'vol'],
    }),
    threshold: optional(number('The density at the surface. Left empty, it is found from the scan.')),
    stride: number('Use every nth sample, for a quick look at a large scan.', {
      default: 1,
      integer: true,
      range: [1, 8],
      limits: [1, 1024],
    }),
    from: vector("Where the part that is used starts, along each of the scan's axes.", {
      ...share,
      default: [0, 0, 0],
    }),
    to: vector('Where it ends.', { ...share, default: [100, 100, 100] }),
    ...merging,
    spacing: optional(
      vector("From one sample to the next along each axis. Left empty, the file's own.", {
        unit: 'mm',
        range: [0.01, 2],
        limits: [1e-6, 1e6],
      }),
    ),
    counts: optional(
      vector('For a raw file, the samples along each axis.', {
        integer: true,
        range: [2, 1024],
        limits: [2, 65_536],
      }),
    ),
    sampleType: choice('For a raw file, the kind of number that a sample is.', {
      choices: {
        uint8: '8 bits',
        int8: '8 bits, signed',
        uint16: '16 bits',
        int16: '16 bits, signed',
        uint32: '32 bits',
        int32: '32 bits, signed',
        float32: 'Float',
        float64: 'Double',
      },
      default: 'float32',
    }),
    byteOrder: choice("For a raw file, the order of a sample's bytes.", {
      choices: { little: 'Little-endian', big: 'Big-endian' },
      default: 'little',
    }),
  },
  outputs: {
    solid: asdf("The solid, capped where it meets the scan's border."),
    report: report('The densities, the threshold, the cells of each kind, and the largest error.'),
  },
  load: () => import('../../src/geometry/asdf/from-scan.ts'),
  extras: { formats: () => import('../../src/formats/scan-file.ts') },
  async run({ file, ...settings }, work) {
    const scan = (await work.extra('formats')).readScanFile(file.bytes, file.name, settings, work);
    const { asdf, ...found } = await work.code.scanToAsdf(scan, settings, work);
    return {
      solid: asdf,
      report: { kind: 'report' as const, figures: { ...found, ...work.code.describeAsdf(asdf) }, units },
    };
  },
});
