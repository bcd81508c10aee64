import { catalog } from '../../../nodes/index.ts';
import type { GraphNode } from '../../../runtime/graph/document.ts';
import { signatureOf } from '../../../runtime/graph/signature.ts';
import { own } from '../../../runtime/names.ts';
import { familyOf } from '../../../runtime/node.ts';

/** In the palette's order. A hue is an angle on the OKLCH colour wheel; without one a family is grey. */
export const FAMILIES: Readonly<Record<string, { title: string; hue?: number }>> = {
  mesh: { title: 'Meshes', hue: 250 },
  field: { title: 'Fields', hue: 200 },
  asdf: { title: 'Scans and ASDFs', hue: 212 },
  surface: { title: 'Surfaces', hue: 235 },
  shape: { title: 'Shapes', hue: 225 },
  layers: { title: 'Layers', hue: 175 },
  region: { title: 'Regions', hue: 140 },
  curves: { title: 'Curves', hue: 120 },
  image: { title: 'Images', hue: 335 },
  print: { title: 'Printing', hue: 50 },
  mill: { title: 'Milling', hue: 80 },
  laser: { title: 'Laser', hue: 0 },
  resin: { title: 'Resin', hue: 320 },
  path: { title: 'Toolpaths', hue: 20 },
  machine: { title: 'Machines', hue: 300 },
  math: { title: 'Numbers' },
  graph: { title: 'Saved groups', hue: 150 },
};

export function familyStyle(type: string): string {
  const hue = own(FAMILIES, familyOf(type))?.hue;
  return hue === undefined ? '--hue: 260; --chroma: 0.02' : `--hue: ${hue}; --chroma: 0.15`;
}

export function familyTitle(type: string): string {
  return own(FAMILIES, familyOf(type))?.title ?? familyOf(type);
}

export function nodeTitle(node: GraphNode): string {
  return node.title || (signatureOf(node, catalog)?.title ?? node.type);
}
