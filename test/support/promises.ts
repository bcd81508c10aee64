import { readFileSync } from 'node:fs';

/** The lines of a file in `test/promises/`, each `owner: name, name`, as pairs of an owner and its names. */
export function promised(file) {
  return readFileSync(`test/promises/${file}`, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(': '))
    .map(([owner, names]) => [owner, names.split(', ')]);
}

export const KEPT = { broken: [], toBeAdded: [] };

export function compareNames(before, now) {
  const eachName = (entries) => entries.flatMap(([owner, names]) => names.map((name) => `${owner}: ${name}`));
  const lacking = (some, others) => [...some].filter((name) => !others.has(name));
  const [old, present] = [before, now].map((entries) => new Set(eachName(entries)));
  return { broken: lacking(old, present), toBeAdded: lacking(present, old) };
}
