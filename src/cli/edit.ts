import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, dirname } from 'node:path';
import { catalog as builtIn } from '../../nodes/index.ts';
import { GraphError } from '../../runtime/errors.ts';
import { embedFiles } from '../../runtime/graph/assets.ts';
import { printGraph } from '../../runtime/graph/print.ts';
import type { Catalog } from '../../runtime/node.ts';
import { explain } from '../headless/disk.ts';
import { findGraph, readGraph } from '../headless/graph-files.ts';
import { InputFiles } from '../headless/inputs.ts';
import { SITE_FOLDER } from '../headless/package.ts';
import { NODES_FLAG, readArguments, wholeNumber } from './arguments.ts';
import { siteServer } from './serve.ts';
import { EXIT, say } from './terminal.ts';

/** A browser keeps graphs per address, so the editor always tries the same port first. */
const USUAL_PORT = 4747;

const USAGE = `fabgraph [edit] [GRAPH] [--port N] [--no-open] [--nodes FILE]...

Serves the editor to this computer alone. A GRAPH is opened as a copy: the file itself is not changed.

  --port N      by default ${USUAL_PORT}; 0 takes any free port
  --no-open     print the address without opening a browser
  --nodes FILE  load your own module of nodes; after changing it, reload the page`;

export async function main(args: string[]): Promise<number> {
  const { flags, operand } = readArguments(args, {
    port: { type: 'string' },
    'no-open': { type: 'boolean' },
    ...NODES_FLAG,
  });
  if (flags.help) {
    console.log(USAGE);
    return EXIT.done;
  }
  const wantedPort = wholeNumber('--port', flags.port, 0, 65_535);
  const extras = new Map<string, string>();
  const custom = flags.nodes && (await import('./served-nodes.ts'));
  const catalog = (await custom?.serveNodes(flags.nodes!, extras)) ?? builtIn;
  if (operand !== undefined) extras.set('/served.fab.json', await graphToServe(operand, catalog));
  const server = siteServer(SITE_FOLDER, extras);
  const address = `http://127.0.0.1:${await listen(server, wantedPort)}/${operand === undefined ? '' : '#served'}`;
  console.log(address);
  console.error('The Fabgraph editor is at that address. Ctrl+C stops it.');
  if (!flags['no-open']) openBrowser(address);
  await (custom?.followNodes(flags.nodes!, extras) ?? once(server, 'close'));
  return EXIT.done;
}

async function graphToServe(name: string, catalog: Catalog): Promise<string> {
  const path = await findGraph(name);
  const graph = { title: basename(path).replace(/(\.fab)?\.json$/, ''), ...(await readGraph(path)) };
  return printGraph(await embedFiles(graph, catalog, new InputFiles(dirname(path)).read));
}

async function listen(server: Server, wanted: number | undefined): Promise<number> {
  for (let port = wanted ?? USUAL_PORT; ; port++) {
    try {
      await once(server.listen(port, '127.0.0.1'), 'listening');
      return (server.address() as AddressInfo).port;
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      if (!isTaken || wanted !== undefined)
        throw new GraphError(`Cannot use port ${port}: ${isTaken ? 'it is taken.' : explain(error)}`);
      say(
        'warning',
        `Port ${port} is taken. Graphs that the browser keeps for that port will not show on another.`,
      );
    }
  }
}

function openBrowser(address: string): void {
  const openers: Partial<Record<string, string[]>> = { darwin: ['open'], win32: ['cmd', '/c', 'start', ''] };
  const [command, ...args] = openers[process.platform] ?? ['xdg-open'];
  spawn(command, [...args, address], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started: open the address yourself.'))
    .unref();
}
