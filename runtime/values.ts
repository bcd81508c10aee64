import { didYouMean } from './names.ts';
import type { Port } from './ports.ts';

export type Vector = readonly [number, number, number];

export interface FileValue {
  readonly kind: 'file';
  readonly name: string;
  readonly bytes: Uint8Array;
  /** What the user should be told before this file goes to a machine: a sentence, then any lines to read. */
  readonly cautions?: readonly string[];
  /** Where comment lines can be put in, and how they start. Such a file is exported with its graph inside. */
  readonly comments?: { readonly at: number; readonly prefix: string };
}

export type Figure = number | boolean | string | readonly number[] | readonly Row[];
export type Row = Readonly<Record<string, number | string>>;

/** Named figures and tables. */
export interface Report {
  readonly kind: 'report';
  readonly figures: Readonly<Record<string, Figure>>;
  /** By figure or column name. */
  readonly units: Readonly<Record<string, string>>;
}

/** How a graph names a file: by a path from its own folder, by embedding it, or by name and hash. */
export type FileReference = string | { name: string; base64: string } | { name: string; sha256: string };

export function isFileReference(value: unknown): value is FileReference {
  if (typeof value === 'string') return value !== '';
  const { name, base64, sha256 } = Object(value);
  return typeof name === 'string' && (typeof base64 === 'string' || typeof sha256 === 'string');
}

export function typeOf(value: unknown): string {
  if (typeof value === 'string') return 'text';
  if (Array.isArray(value)) return value.length === 3 && value.every(isNumber) ? 'vector' : 'list';
  if (typeof value === 'object') return String((value as { kind?: string } | null)?.kind ?? 'object');
  return typeof value;
}

/** "a mesh", "layers", "a mesh or a region": types as they read in a sentence. */
export function nameTypes(types: readonly string[]): string {
  const needsNoArticle = (type: string) => type.endsWith('s') || type === 'text';
  const withArticle = (type: string) => `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;
  return types.map((type) => (needsNoArticle(type) ? type : withArticle(type))).join(' or ');
}

/** A choice may be given by its name or its label, in any letter case. This gives the name; other values stay. */
export function asChoice({ choices = {} }: Port, value: unknown): unknown {
  if (typeof value !== 'string' || Object.hasOwn(choices, value)) return value;
  const isMeant = (text: string) => text.toLowerCase() === value.trim().toLowerCase();
  return Object.entries(choices).find((texts) => texts.some(isMeant))?.[0] ?? value;
}

/** Why a port cannot take this value, worded to follow the port's name; undefined if it can. */
export function valueProblem(port: Port, value: unknown): string | undefined {
  const type = typeOf(value);
  if (!port.types.includes(type)) return `takes ${nameTypes(port.types)}, not ${nameTypes([type])}.`;
  if (type === 'number') return numberProblem(port, value as number);
  if (type === 'vector') return (value as Vector).map((part) => numberProblem(port, part)).find(Boolean);
  if (port.choices && !Object.hasOwn(port.choices, value as string)) {
    const names = Object.keys(port.choices);
    return `must be one of ${names.join(', ')}, not "${value}".${didYouMean(value as string, names)}`;
  }
  return port.problem?.(value as never);
}

/** The same for a value as a graph file stores it. */
export function storedValueProblem(port: Port, value: unknown): string | undefined {
  if (port.types.includes('file')) {
    return isFileReference(value) ? undefined : 'takes a file: a path, or a name with its bytes.';
  }
  // A profile or mesh written into the file would reach the node without its maker's checks.
  if (typeof value === 'object' && !Array.isArray(value)) {
    return `takes ${nameTypes(port.types)}, and cannot be set to an object.`;
  }
  return valueProblem(port, value);
}

function numberProblem({ limits, integer, unit }: Port, value: number): string | undefined {
  if (!Number.isFinite(value)) return `must be a finite number, not ${value}.`;
  if (integer && !Number.isInteger(value)) return `must be a whole number, not ${value}.`;
  if (!limits || (value >= limits[0] && value <= limits[1])) return undefined;
  const span = limits[1] === Infinity ? `at least ${limits[0]}` : `from ${limits[0]} to ${limits[1]}`;
  return `must be ${span}${unit ? ` ${unit}` : ''}, not ${value}.`;
}

function isNumber(value: unknown): boolean {
  return typeof value === 'number';
}
