import { FIELD_ENDINGS, MESH_ENDINGS } from '../../src/formats/endings.ts';
import { defineNode, file, solid } from '../ports.ts';

export const load = defineNode({
  id: 'shape.load',
  version: 1,
  title: 'Load model',
  help: 'Reads a mesh, a field or an ASDF, whichever the file holds.',
  search: ['import', 'open', 'solid', 'part', 'asdf'],
  inputs: { file: file('The file.', { extensions: [...MESH_ENDINGS, ...FIELD_ENDINGS, 'asdf'] }) },
  outputs: { solid: solid('What it holds.') },
  load: () => import('../../src/formats/model-file.ts'),
  extras: {
    field: () => import('../../src/formats/field/file.ts'),
    asdf: () => import('../../src/formats/asdf.ts'),
  },
  async run({ file: { bytes, name } }, work) {
    if (work.code.isAsdf(bytes)) return { solid: (await work.extra('asdf')).readAsdf(bytes, name) };
    if (!work.code.fieldSyntaxOf(bytes)) return { solid: work.code.readMeshFile(bytes, name) };
    return { solid: (await work.extra('field')).readFieldFile(bytes, name, work.warn) };
  },
});
