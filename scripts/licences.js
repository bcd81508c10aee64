// Completes the lists of bundled packages that Vite writes.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

/** Some packages name their licence but hold no text of it. Those get their author, and the address of its terms. */
export function completeLicences(path) {
  const bare = /^## (\S+) - \S+ \((.+)\)\n(?=\s*(## |$(?![^])))/gm;
  const completed = readFileSync(path, 'utf8').replace(bare, (heading, name, licence) => {
    const manifest = `node_modules/${name}/package.json`;
    const { author } = existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')) : {};
    const holder = author?.name ?? author ?? `the authors of ${name}`;
    return `${heading}\nCopyright ${holder}. The package holds no licence text. The terms are at https://spdx.org/licenses/${licence}.html\n`;
  });
  writeFileSync(path, completed + compiledIn());
}

/** Parts of its standard library are in our WebAssembly, where Vite does not see them. */
function compiledIn() {
  const read = (name) => readFileSync(`node_modules/assemblyscript/${name}`, 'utf8');
  const { version, license } = JSON.parse(read('package.json'));
  return `\n## assemblyscript - ${version} (${license})\n\n${read('NOTICE')}\n${read('LICENSE')}`;
}
