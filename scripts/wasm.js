// Compiles src/wasm, unless its source is as it was. Whatever bundles or runs the source imports this first.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const source = join(root, 'src/wasm');

const FLAGS = {
  fast: ['-O3', '--uncheckedBehavior', 'always', '--noAssert'],
  /** For tests: it exports more, and an index beyond the end of an array throws. */
  checked: ['probes.ts', '-O1', '--uncheckedBehavior', 'never'],
};

/** Gives the path of a module whose default export is the WebAssembly, in base64. */
export async function compileWasm(build = 'fast') {
  const flags = ['index.ts', '--baseDir', source, '--runtime', 'stub', '--outFile', 'out', ...FLAGS[build]];
  const path = join(source, `built/${build}.js`);
  const stamp = `// Built by scripts/wasm.js from ${hashOf(flags)}.\n`;
  if (existsSync(path) && readFileSync(path, 'utf8').startsWith(stamp)) return path;

  const { main } = await import('assemblyscript/asc');
  let bytes;
  const { error, stderr } = await main(flags, { writeFile: (_, contents) => void (bytes = contents) });
  if (error) throw new Error(`src/wasm does not compile:\n${stderr}`);
  mkdirSync(join(source, 'built'), { recursive: true });
  // Another process may be reading it.
  writeFileSync(
    `${path}.${process.pid}`,
    `${stamp}export default '${Buffer.from(bytes).toString('base64')}';\n`,
  );
  renameSync(`${path}.${process.pid}`, path);
  return path;
}

function hashOf(flags) {
  const files = readdirSync(source, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const paths = [join(root, 'package-lock.json'), ...files.sort().map((name) => join(source, name))];
  return paths
    .reduce((hash, path) => hash.update(readFileSync(path)), createHash('sha256').update(flags.join(' ')))
    .digest('hex');
}

await compileWasm();
