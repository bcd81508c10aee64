import type { Point3 } from '../math/space.ts';

// Picked edges, vertices and moves as the text that a node stores. Vertices are numbered from 0.

export type Edge = readonly [number, number];

const wordsOf = (text: string) => text.split(/[\s,;]+/).filter(Boolean);

/** `0-1 4-5` */
export function readEdges(text: string): Edge[] {
  return wordsOf(text.replace(/\s+/g, ' ').replace(/ ?[-–] ?/g, '-')).map((word) => {
    const [, a, b] = /^(\d+)-(\d+)$/.exec(word) ?? [];
    if (!a) throw new Error(`"${word}" is not an edge. Give the numbers of its two vertices, as in 4-5.`);
    return [Number(a), Number(b)];
  });
}

/** `0 4 5` */
export function readVertices(text: string): number[] {
  return wordsOf(text).map((word) => {
    if (!/^\d+$/.test(word)) throw new Error(`"${word}" is not the number of a vertex.`);
    return Number(word);
  });
}

/** A line for each vertex: `4: 0 0 2.5`. Moves of the same vertex add up. */
export function readMoves(text: string): Map<number, Point3> {
  const moves = new Map<number, Point3>();
  for (const line of text.split(/[\r\n;]/).filter((it) => it.trim())) {
    const [vertex, x, y, z, ...rest] = wordsOf(line.replace(':', ' ')).map(Number);
    if (!Number.isInteger(vertex) || vertex < 0 || ![x, y, z].every(Number.isFinite) || rest.length > 0)
      throw new Error(`"${line.trim()}" is not a move. Give a vertex and three distances, as in 4: 0 0 2.5.`);
    const before = moves.get(vertex) ?? [0, 0, 0];
    moves.set(vertex, [before[0] + x, before[1] + y, before[2] + z]);
  }
  return moves;
}

export function writeMoves(moves: ReadonlyMap<number, Point3>): string {
  const made = [...moves].filter(([, move]) => move.some((distance) => distance !== 0));
  return made.map(([vertex, move]) => `${vertex}: ${move.join(' ')}`).join('\n');
}

/** The text with an edge added, or taken out if it was there. */
export function toggleEdge(text: string, [a, b]: Edge): string {
  const spell = (edge: Edge) => `${Math.min(...edge)}-${Math.max(...edge)}`;
  return toggled(readEdges(text).map(spell), spell([a, b]));
}

export function toggleVertex(text: string, vertex: number): string {
  return toggled(readVertices(text).map(String), String(vertex));
}

function toggled(words: string[], word: string): string {
  return (words.includes(word) ? words.filter((it) => it !== word) : [...words, word]).join(' ');
}
