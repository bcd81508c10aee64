// Compiles src/wasm, unless its source is as it was. Whatever bundles or runs the source imports this first.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const source = join(root, 'src/wasm');

const FLAGS = {
  fast: ['-O3', '--uncheckedBehavior', 'always', '--noAssert'],
  /** For tests: it exports more, and an index beyond the end of an array throws. */
  checked: ['probes.ts', '-O1', '--uncheckedBehavior', 'never'],
};

/** Gives the paths of two modules whose default export is the WebAssembly's bytes: one holds them, one fetches them. */
export async function compileWasm(build = 'fast') {
  const flags = ['index.ts', '--baseDir', source, '--runtime', 'stub', '--outFile', 'out', ...FLAGS[build]];
  const [node, browser, binary] = ['js', 'browser.js', 'wasm'].map((end) =>
    join(source, `built/${build}.${end}`),
  );
  const stamp = `// Built by scripts/wasm.js from ${hashOf(flags)}.\n`;
  if (existsSync(node) && readFileSync(node, 'utf8').startsWith(stamp)) return { node, browser };

  const { main } = await import('assemblyscript/asc');
  let bytes;
  const { error, stderr } = await main(flags, { writeFile: (_, contents) => void (bytes = contents) });
  if (error) throw new Error(`src/wasm does not compile:\n${stderr}`);
  const address = `new URL('./${build}.wasm', import.meta.url)`;
  writeWhole(binary, bytes);
  writeWhole(browser, `${stamp}export default await (await fetch(${address})).arrayBuffer();\n`);
  writeWhole(
    node,
    `${stamp}export default Buffer.from('${Buffer.from(bytes).toString('base64')}', 'base64');\n`,
  );
  return { node, browser };
}

function hashOf(flags) {
  const names = readdirSync(source, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const tools = ['package-lock.json', 'scripts/wasm.js'].map((name) => join(root, name));
  return [...tools, ...names.sort().map((name) => join(source, name))]
    .reduce((hash, path) => hash.update(readFileSync(path)), createHash('sha256').update(flags.join(' ')))
    .digest('hex');
}

/** Another process may be reading it. */
function writeWhole(path, contents) {
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}

await compileWasm();
