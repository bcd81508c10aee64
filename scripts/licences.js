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
  writeFileSync(path, completed);
}
