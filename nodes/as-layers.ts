import type { RunContext } from '../runtime/node.ts';
import type { Layers } from '../src/cam/slicing/layers.ts';
import type { FieldSliceSettings } from '../src/cam/slicing/slice-field.ts';
import type { AnySolid } from './as-mesh.ts';

// How every node that slices takes each kind of solid. None goes through a mesh that is not one.

interface Slicers {
  field: typeof import('../src/cam/slicing/slice-field.ts');
  asdf: typeof import('../src/cam/slicing/slice-asdf.ts');
  tree: typeof import('../src/cam/slicing/slice-tree.ts');
}

type MeshSlicer = typeof import('../src/cam/slicing/slice.ts');

/** A node that calls `asLayers` has this as its `load`, and `slicers` among its `extras`. */
export const meshSlicer = (): Promise<MeshSlicer> => import('../src/cam/slicing/slice.ts');

export const slicers: { [Name in keyof Slicers]: () => Promise<Slicers[Name]> } = {
  field: () => import('../src/cam/slicing/slice-field.ts'),
  asdf: () => import('../src/cam/slicing/slice-asdf.ts'),
  tree: () => import('../src/cam/slicing/slice-tree.ts'),
};

export async function asLayers(
  solid: AnySolid,
  settings: FieldSliceSettings,
  work: RunContext<MeshSlicer, Slicers>,
): Promise<Layers> {
  switch (solid.kind) {
    case 'mesh':
      return work.code.sliceMesh(solid, settings, work);
    case 'field':
      return (await work.extra('field')).sliceField(solid, settings, work);
    case 'asdf':
      return (await work.extra('asdf')).sliceAsdf(solid, settings, work);
    case 'tree':
      return (await work.extra('tree')).sliceTree(solid, settings, work);
  }
}
