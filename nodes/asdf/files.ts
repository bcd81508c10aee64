import { asdf, defineNode, file, optional, text } from '../ports.ts';

export const save = defineNode({
  id: 'asdf.save',
  version: 1,
  title: 'Save ASDF',
  help: 'Writes an adaptive distance field as a file, with nothing lost.',
  search: ['export', 'write', 'octree'],
  inputs: {
    solid: asdf('The solid to write.'),
    name: optional(text("The file's name without its ending. Left empty, the solid's own.")),
  },
  outputs: { file: file('The ASDF file.') },
  load: () => import('../../src/formats/asdf.ts'),
  run: ({ solid, name }, { code }) => ({
    file: { kind: 'file' as const, name: `${name || solid.name}.asdf`, bytes: code.writeAsdf(solid) },
  }),
});
