import type { CurveTag } from '../../geometry/curves/curves.ts';
import type { Work } from '../../geometry/work.ts';
import { quoted } from '../names.ts';
import { parseColor } from './colors.ts';

/** Tells which of a drawing's lines are on the layers, or in the colours, that `pick` names. If it names none, all are. */
export function picker(
  tags: readonly CurveTag[],
  pick: string,
  work: Pick<Work, 'warn'>,
): (tag: CurveTag) => boolean {
  const layers = [...new Set(tags.map(({ layer }) => layer))].filter(Boolean);
  const colors = [...new Set(tags.map(({ color }) => color))];
  const plain = (name: string) => name.normalize().trim().toLowerCase();
  const isLayer = (word: string) => layers.some((layer) => plain(layer) === plain(word));
  const words = (isLayer(pick) ? [pick] : (pick.match(/(?:\([^()]*\)|[^,;\n])+/g) ?? []))
    .map((word) => word.trim())
    .filter(Boolean);
  if (words.length === 0) return () => true;
  const unknown = words.filter((word) => !isLayer(word) && !colors.includes(parseColor(word) ?? ''));
  const message =
    `The drawing has no layer or colour ${unknown.map(quoted).join(' or ')}. ` +
    `It has ${listed(layers.map(quoted)) || 'no layers'}, in ${listed(colors)}.`;
  if (unknown.length === words.length) throw new Error(message);
  if (unknown.length > 0) work.warn(message);
  const wantedLayers = new Set(words.map(plain));
  const wantedColors = new Set(words.filter((word) => !isLayer(word)).map(parseColor));
  return ({ layer, color }) => wantedLayers.has(plain(layer)) || wantedColors.has(color);
}

export function listed(words: readonly string[]): string {
  const MOST = 12;
  return words.slice(0, MOST).join(', ') + (words.length > MOST ? ` and ${words.length - MOST} more` : '');
}
