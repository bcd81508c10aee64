import type { Layer } from '../cam/slicing/layers.ts';
import { concat } from '../geometry/math/lists.ts';
import { boxOf } from '../geometry/math/space.ts';
import { loopsOf } from '../geometry/region/region.ts';
import { viewOf } from './bytes.ts';

const RESERVED_BYTES = 256;
const MOST_THICKNESSES = 255;
const END = 0xffffffff;
const MILLIMETRES = { mm: 1, inch: 25.4 };

/** 3D Systems' SLC, version 2: closed outlines for each layer, at the height of its underside. */
export function writeSlc(layers: readonly Layer[], unit: keyof typeof MILLIMETRES): Uint8Array {
  const scaled = (length: number) => length / MILLIMETRES[unit];
  const underside = ({ z, thickness }: Layer) => scaled(z - thickness);
  const changes = layers.filter(({ thickness }, index) => thickness !== layers[index - 1]?.thickness);
  if (changes.length > MOST_THICKNESSES)
    throw new Error(
      `The thickness of the layers changes ${changes.length} times; an SLC file holds ${MOST_THICKNESSES}.`,
    );
  const { min, max } = boxOf(
    concat(
      Float64Array,
      layers.map(({ region }) => region.points),
    ),
    2,
  );
  const top = scaled(layers.at(-1)!.z);
  const extents = [[min[0], max[0]].map(scaled), [min[1], max[1]].map(scaled), [underside(layers[0]), top]];
  const spelt = extents.map((ends) => ends.map((end) => end.toFixed(6)).join(',')).join(' ');
  const header = `-SLCVER 2.0 -UNIT ${unit.toUpperCase()} -TYPE PART -PACKAGE Fabgraph -EXTENTS ${spelt}\r\n\x1a`;
  return concat(Uint8Array, [
    new TextEncoder().encode(header),
    new Uint8Array(RESERVED_BYTES),
    Uint8Array.of(changes.length),
    floats(changes.flatMap((layer) => [underside(layer), scaled(layer.thickness), 0, 0])),
    ...layers.flatMap((layer) => [
      floats([underside(layer)]),
      integers([layer.region.loopStarts.length - 1]),
      ...loopsOf(layer.region).flatMap((loop) => [
        integers([loop.length / 2 + 1, 0]),
        floats([...loop, loop[0], loop[1]].map(scaled)),
      ]),
    ]),
    floats([top]),
    integers([END]),
  ]);
}

function packed(setter: 'setFloat32' | 'setUint32'): (values: readonly number[]) => Uint8Array {
  return (values) => {
    const bytes = new Uint8Array(4 * values.length);
    const view = viewOf(bytes);
    values.forEach((value, index) => view[setter](4 * index, value, true));
    return bytes;
  };
}

const [floats, integers] = [packed('setFloat32'), packed('setUint32')];
