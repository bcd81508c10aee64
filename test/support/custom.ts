import { readFileSync } from 'node:fs';

const PAGE = readFileSync('docs/writing-a-node.md', 'utf8');
const firstBlock = (language) => new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 's').exec(PAGE)[1];

/** The example of the manual, as its page has it. */
export const LEAN = { 'lean.js': firstBlock('js'), 'lean.fab.json': firstBlock('json') };
export const LEAN_COMMAND = firstBlock('sh').trim().split(' ').slice(1);

export const IMPORT = `import { defineNode, pathRoles, ports } from 'fabgraph';\n`;

/** The source of a node that gives a number. `more` adds fields, or replaces them. */
export function numberNode(id, value, more = '') {
  return `defineNode({ id: '${id}', inputs: {}, outputs: { value: ports.number('It.') }, run: () => ({ value: ${value} }), ${more} })`;
}
