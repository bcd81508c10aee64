import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { PRINTERS } from '../../src/cam/machine/choices.ts';
import { XmlTags } from '../../src/formats/xml.ts';
import { box } from '../../src/geometry/mesh/primitives.ts';
import { load, svg } from '../support/drawings.ts';
import { runNode } from '../support/nodes.ts';
import { emit, ONE_LINE } from '../support/programs.ts';
import { fabgraph, folderWith, graphFile } from '../support/shell.ts';

// Each file is made twice, with a plain name and a hostile one. Apart from where the name stands, they must agree.

const BREAKS = ['\n', '\r', '\u2028', '\u0085', '\0', '\v', ')', ';', '\x1b'];
const HOSTILE = `a${BREAKS.map((sign) => `${sign}M999`).join('')}"><x y="&]]>'(%`;

const made = async (id, inputs) => Object.values(await runNode(id, inputs))[0];
const both = (make) => Promise.all(['plain', HOSTILE].map(make));
const textOf = ({ bytes }) => strFromU8(bytes, true);

describe('a name stays a comment', () => {
  function expectSameCode([plain, hostile]) {
    expect(hostile).toMatch(/M999/);
    expect(hostile).not.toMatch(/[^\n -~]/);
    expect(hostile.replace(/;.*/g, '')).toBe(plain.replace(/;.*/g, ''));
  }

  test.each(Object.keys(PRINTERS))('for a %s', async (preset) => {
    const machine = await made('machine.printer', { preset });
    const material = await made('machine.filament');
    const program = async (name) => {
      const named = {
        machine: { ...machine, name },
        material: { ...material, name },
        name,
        thumbnail: false,
      };
      return (await emit({ ...ONE_LINE, name }, named)).text;
    };
    expectSameCode(await both(program));
  });

  test.each(['grbl', 'linuxcnc'])(
    'for a %s mill, whose comments hold no brackets either',
    async (controller) => {
      const [shape, tool] = [await made('region.rectangle'), await made('mill.tool')];
      const programs = await both(async (name) => {
        const stock = await made('mill.stock', { shape, thickness: 1, name });
        const toolpath = await made('mill.engrave', { shape, stock, tool: { ...tool, name } });
        return textOf(
          await made('machine.emit', {
            toolpath,
            name,
            machine: await made('machine.mill', { controller, name }),
          }),
        );
      });
      expectSameCode(programs);
      expect(programs[1]).not.toMatch(/M999.*[()%;]/);
    },
  );

  const burnt = (controller) =>
    both(async (name) => {
      const toolpath = await made('laser.cut', { shape: await made('region.rectangle'), name });
      return textOf(
        await made('machine.emit', {
          toolpath,
          name,
          machine: await made('machine.laser', { controller, name }),
        }),
      );
    });

  test('for a laser', async () => {
    expectSameCode(await burnt('grbl'));
    const [plain, hostile] = await burnt('epilog');
    const signs = (text) => text.replace(/[ -~]/g, '');
    expect(signs(hostile)).toBe(signs(plain));
    expect(tagsOf((await burnt('svg'))[1])).toEqual(tagsOf((await burnt('svg'))[0]));
  });
});

function tagsOf(xml) {
  const names = [];
  for (const tags = new XmlTags(xml); tags.next();) names.push(tags.name);
  return names;
}

describe('a name stays text', () => {
  test.each(['svg', 'dxf'])("as a drawing's layer in %s", async (format) => {
    const { curves } = await load(svg('<line x2="1" stroke="red"/>'));
    const [plain, hostile] = await both(async (name) =>
      textOf(
        await made('region.save', {
          shapes: [{ ...curves, tags: [{ layer: name, color: '#ff0000' }] }],
          format,
          name,
        }),
      ),
    );
    const shapeOf = format === 'svg' ? tagsOf : (text) => text.replace(/[ -~]/g, '');
    expect(shapeOf(hostile)).toEqual(shapeOf(plain));
    expect((await load(hostile)).curves.tags).toEqual([
      { layer: expect.stringMatching(/M999/), color: '#ff0000' },
    ]);
  });

  test('in a mesh file', async () => {
    const saved = (format) =>
      both((name) => made('mesh.save', { mesh: { ...box([1, 1, 1]), name }, format }));
    for (const format of ['stl', 'obj', 'ply'])
      expect(new Set((await saved(format)).map(textOf)).size).toBe(1);
    const [plain, hostile] = (await saved('3mf')).map(({ bytes }) =>
      strFromU8(unzipSync(bytes)['3D/3dmodel.model']),
    );
    expect(tagsOf(hostile)).toEqual(tagsOf(plain));
    expect(hostile).not.toMatch(/[^\n\P{Cc}]/u);
  });

  test("in a resin printer's archive", async () => {
    const machine = await made('machine.resin-printer');
    const bitmaps = await made('image.stack', { solid: box([1, 1, 0.05]), machine });
    const [plain, hostile] = await both(async (name) =>
      unzipSync((await made('resin.save', { bitmaps, machine, name })).bytes),
    );
    const keysOf = (entries) => strFromU8(entries['config.ini']).replace(/ = [\w .:-]*$/gm, '');
    expect(keysOf(hostile)).toBe(keysOf(plain));
    for (const entry of Object.keys(hostile)) expect(entry).toMatch(/^(thumbnail\/)?[\w-]+\.\w+$/);
  });
});

test('nothing in a graph can steer the terminal', async () => {
  const codes = 'x\x1b[2J\x9b2J\x07\r';
  const graph = {
    title: codes,
    description: codes,
    inputs: { name: { to: ['save.name'], value: codes, help: codes } },
    outputs: { file: 'save.file' },
    nodes: {
      box: { type: 'mesh.box' },
      save: { type: 'mesh.save', wires: { mesh: 'box.mesh' } },
      odd: { type: codes },
    },
  };
  const folder = folderWith({ 'g.fab.json': graphFile(graph) });
  for (const [command, ...flags] of [['run'], ['run', '--json'], ['run', '--help'], ['check']]) {
    const { stdout, stderr } = await fabgraph(folder, command, 'g.fab.json', ...flags);
    expect(stdout + stderr).toMatch(/2J/);
    expect(stdout + stderr).not.toMatch(/[^\n\P{Cc}]/u);
  }
});
