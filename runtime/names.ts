import { distance } from 'fastest-levenshtein';

/** The valid name that the user most likely meant, if one is near enough to be a slip. */
export function nearestName(typed: string, names: Iterable<string>): string | undefined {
  const plain = (name: string) => name.slice(0, 60).toLowerCase().replace(/[-_ ]/g, '');
  const wanted = plain(typed);
  let nearest: string | undefined;
  let least = Math.max(2, wanted.length / 2) + 0.5;
  for (const name of names) {
    const known = plain(name);
    const isPart = wanted.length >= 3 && (known.includes(wanted) || wanted.includes(known));
    const slips = Math.min(distance(wanted, known), isPart ? 2 : Infinity);
    if (slips < least) [nearest, least] = [name, slips];
  }
  return nearest;
}

/** A sentence to append to an error message, or nothing. */
export function didYouMean(typed: string, names: Iterable<string>): string {
  const nearest = nearestName(typed, names);
  return nearest ? ` Did you mean "${nearest}"?` : '';
}

/** `name`, or `name-2`, `name-3` and so on: the first that is not taken. */
export function freeName(name: string, isTaken: (name: string) => boolean, separator = '-'): string {
  let candidate = name;
  for (let count = 2; isTaken(candidate); count++) candidate = `${name}${separator}${count}`;
  return candidate;
}

/** Looks up a name that came from a user, so that "constructor" finds nothing. */
export function own<Value>(
  record: Readonly<Record<string, Value>> | undefined,
  name: string,
): Value | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

/** A name that stays in its folder, is not hidden, and is allowed on every common file system. */
export function safeFileName(name: string): string {
  const safe = name.replace(/[\p{Cc}\p{Cf}/\\:*?"<>|]/gu, '_').replace(/^[.\s]+|(?<![.\s])[.\s]+$/g, '');
  const named = safe === '' || /^\.[^.]*$/.test(name) ? `output.${safe}`.replace(/\.$/, '') : safe;
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(named) ? `_${named}` : named;
}

/** Safe names that differ from each other and from those taken, whatever the letter case: many file systems ignore it. */
export function distinctFileNames(names: readonly string[], taken: Iterable<string> = []): string[] {
  const used = new Set([...taken].map((name) => name.toLowerCase()));
  return names.map((name) => {
    const [, stem, ending = ''] = /^(.*?)(\.[^.]*)?$/s.exec(safeFileName(name))!;
    const free = freeName(stem, (candidate) => used.has((candidate + ending).toLowerCase())) + ending;
    used.add(free.toLowerCase());
    return free;
  });
}
