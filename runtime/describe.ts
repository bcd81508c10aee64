import { fileNameOf } from './graph/assets.ts';
import type { Port } from './ports.ts';
import { isFileReference } from './values.ts';

// Ports in words, for the shell's help and the node reference.

/** Such as "number in mm, 0.005 to 100" or "pla | petg | abs". */
export function describeType({ types, arity, choices, integer, unit, limits }: Port): string {
  if (choices) return Object.keys(choices).join(' | ');
  const type = integer ? 'whole number' : types.join(' or ');
  const shape = { one: type, several: `${type}, several wires`, list: `list of ${type}` }[arity];
  return (
    shape + (unit ? ` in ${unit}` : '') + (limits && limits[1] < 1e6 ? `, ${limits[0]} to ${limits[1]}` : '')
  );
}

export function describeDefault({ default: value, optional, types }: Port): string {
  if (value === undefined) return optional ? 'optional' : 'required';
  if (types.includes('file') && isFileReference(value)) return fileNameOf(value);
  // A graph file can hold anything here, even an object whose `toString` is a number.
  return [value]
    .flat()
    .map((part) => (typeof part === 'object' ? JSON.stringify(part) : part))
    .join();
}
