import { GraphError } from '../../runtime/errors.ts';
import { hashText } from '../../runtime/hash.ts';
import * as library from '../custom/index.ts';
import { LIBRARY_KEY, type LinkedCode } from '../custom/linked.ts';
import { BUNDLE_HINT, syntaxOf, type SourceFile } from './custom-source.ts';

// Neither Node nor a Web Worker would find "fabgraph" from just any folder, so each import is rewritten to an address.

/** Gives a module's text an address from which it can be imported. */
export type Publish = (text: string, name: string) => string;

const STAND_IN = `export const { ${Object.keys(library)}, console } = globalThis[Symbol.for('${LIBRARY_KEY}')];`;

export function link(sources: readonly SourceFile[], publish: Publish): LinkedCode {
  const standIn = publish(STAND_IN, 'fabgraph');
  const urls = new Map<SourceFile, string>();
  for (const source of sources) {
    const text = source.imports.reduceRight((text, { start, end, specifier, file }) => {
      const url = file ? urls.get(file) : specifier === 'fabgraph' ? standIn : specifier;
      return text.slice(0, start) + JSON.stringify(url) + text.slice(end);
    }, source.text);
    urls.set(source, publish(text + consoleImport(source, standIn), source.name));
  }
  const files = sources.map((source) => ({
    name: source.name,
    url: urls.get(source)!,
    isNamed: source.isNamed,
  }));
  return {
    files: [{ name: 'fabgraph', url: standIn, isNamed: false }, ...files],
    revision: hashText(JSON.stringify(sources.map(({ text }) => text))),
  };
}

/** Gives a module the host's console, unless it has its own by that name. At the end, it moves no line. */
function consoleImport({ text, name }: SourceFile, standIn: string): string {
  const line = `\n;import { console } from ${JSON.stringify(standIn)};`;
  try {
    syntaxOf(text + line, name);
    return line;
  } catch {
    return '';
  }
}

const LONGEST_URL = 64 << 20;

/** For Node. The address is the code itself, so every thread runs the same, whatever has become of the files. */
export const asDataUrl: Publish = (text, name) => {
  // It holds the addresses of its imports, so a deep web of files grows quickly.
  if (text.length > LONGEST_URL) throw new GraphError(`"${name}" imports too much. ${BUNDLE_HINT}`);
  // Two files of the same text are two modules.
  return `data:text/javascript;base64,${Buffer.from(`${text}\n// ${name}`).toString('base64')}`;
};
