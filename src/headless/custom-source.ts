import { readFileSync, realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, relative, resolve } from 'node:path';
import { parse, type AnyNode, type Program } from 'acorn';
import { GraphError } from '../../runtime/errors.ts';
import { decodeText } from '../formats/text.ts';
import { explain } from './disk.ts';

/** One of a user's modules. */
export interface SourceFile {
  /** Its path from the current folder, for messages. */
  readonly name: string;
  readonly text: string;
  readonly isNamed: boolean;
  /** In the text's order. `start` and `end` enclose the quoted name. Without `file`, it is "fabgraph" or Node's own. */
  readonly imports: readonly { start: number; end: number; specifier: string; file?: SourceFile }[];
}

export const BUNDLE_HINT =
  'Bundle it into one file first, as with: esbuild FILE --bundle --format=esm --external:fabgraph';

/**
 * Reads the named modules and all that they import, each after its imports. It runs none of them.
 * `onPath` hears of each file before it is read, so that a watcher knows of faulty ones too.
 */
export function readSources(
  named: readonly string[],
  onPath: (path: string) => void = () => {},
): SourceFile[] {
  const files = new Map<string, SourceFile>();
  const trail = new Set<string>();
  const namedPaths = named.map((path) => realPath(resolve(path)));
  const read = (path: string, importedAt: string): SourceFile => {
    if (files.has(path)) return files.get(path)!;
    const name = relative(realPath('.'), path).replace(/\p{Cc}/gu, '_');
    const refuse = (cause: string) =>
      new GraphError(`Cannot load the nodes of "${name}"${importedAt}: ${cause}`);
    if (trail.has(path)) throw refuse(`its imports go round in a circle. ${BUNDLE_HINT}`);
    trail.add(path);
    onPath(path);
    const text = textOf(path, refuse);
    const imports = importsIn(syntaxOf(text, name)).map(({ line, specifier, start, end }) => {
      const place = `${name}, line ${line}`;
      if (specifier === undefined) throw new GraphError(`${place}: import() needs a name in quotes.`);
      if (specifier === 'fabgraph' || isBuiltin(specifier)) return { start, end, specifier };
      if (!/^\.\.?\//.test(specifier))
        throw new GraphError(
          `${place}: "${specifier}" is neither "fabgraph" nor a path that starts with ./ or ../. ${BUNDLE_HINT}`,
        );
      return {
        start,
        end,
        specifier,
        file: read(realPath(resolve(dirname(path), specifier)), `, imported by ${place}`),
      };
    });
    return files.set(path, { name, text, imports, isNamed: namedPaths.includes(path) }).get(path)!;
  };
  for (const path of namedPaths) read(path, '');
  return [...files.values()];
}

/** A missing file is reported when it is read. */
function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

function textOf(path: string, refuse: (cause: string) => Error): string {
  let bytes;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw refuse(explain(error));
  }
  if (/\.m?js$/i.test(path)) return decodeText(bytes);
  throw refuse(
    `it is not a JavaScript module, ending in .js or .mjs.${/\.(.?ts|cjs)$/.test(path) ? ` ${BUNDLE_HINT}` : ''}`,
  );
}

export function syntaxOf(text: string, name: string): Program {
  try {
    return parse(text, { ecmaVersion: 'latest', sourceType: 'module', locations: true });
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number; column: number } };
    const place = loc ? `, line ${loc.line}, column ${loc.column + 1}` : '';
    throw new GraphError(`${name}${place}: ${message.replace(/ \(\d+:\d+\)$/, '')}.`);
  }
}

function importsIn(program: Program): { start: number; end: number; line: number; specifier?: string }[] {
  const found = [];
  const waiting: AnyNode[] = [program];
  for (let node; (node = waiting.pop());) {
    if ('source' in node && node.source) {
      const { start, end, loc, value } = node.source as AnyNode & { value?: unknown };
      found.push({
        start,
        end,
        line: loc!.start.line,
        specifier: typeof value === 'string' ? value : undefined,
      });
    }
    for (const child of Object.values(node).flat()) if (typeof child?.type === 'string') waiting.push(child);
  }
  return found.sort((a, b) => a.start - b.start);
}
