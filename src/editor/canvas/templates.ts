import { html, nothing, type TemplateResult } from 'lit';
import { Group, Pin } from 'lucide';
import { catalog } from '../../../nodes/index.ts';
import { publishedAs, type Annotation, type Position, type Wire } from '../../../runtime/graph/document.ts';
import { signatureOf } from '../../../runtime/graph/signature.ts';
import { isParameter, titleOf, type Port } from '../../../runtime/ports.ts';
import { curveBetween, rectangleOf, rowsOf, type Row } from '../model/boxes.ts';
import { familyStyle, nodeTitle } from '../model/families.ts';
import { spellStored } from '../model/spelling.ts';
import type { NodeStatus } from '../model/status.ts';
import { typeStyle } from '../model/types.ts';
import type { Workspace } from '../model/workspace.ts';
import { afresh, barStyle, icon, socket } from '../panels/parts.ts';

const classes = (flags: Record<string, unknown>): string =>
  Object.keys(flags)
    .filter((name) => flags[name])
    .join(' ');

interface NodeLooks {
  readonly status: NodeStatus;
  readonly isSelected: boolean;
  readonly isPinned: boolean;
  readonly hasRows: boolean;
}

export function nodeView(
  workspace: Workspace,
  id: string,
  { status, isSelected, isPinned, hasRows }: NodeLooks,
): TemplateResult {
  const node = workspace.graph.nodes[id];
  const { collapsed, bypassed } = node;
  const signature = signatureOf(node, catalog);
  const rows = rowsOf(workspace.graph, id);
  const hidden =
    Object.keys(signature?.inputs ?? {}).length - rows.filter(({ side }) => side === 'inputs').length;
  return html`<div
    class=${classes({ node: true, selected: isSelected, unknown: !signature, collapsed, bypassed })}
    style="${familyStyle(node.type)}; height: ${rectangleOf(workspace.graph, id).height}px"
    data-part=${id}
    data-status=${status.kind}
    role="group"
    aria-label=${nodeTitle(node)}
    tabindex="0"
  >
    <div class="head">
      ${node.graph ? icon(Group) : nothing}<b>${nodeTitle(node)}</b>${isPinned ? icon(Pin) : nothing}
    </div>
    ${collapsed || !hasRows ? nothing : rows.map((row) => rowView(workspace, id, row))}
    <div class="foot" style=${barStyle(status.share ?? 0)}>
      <span class="state">${bypassed ? 'Bypassed' : status.label}</span
      >${hidden > 0 ? `+${hidden} more` : nothing}
    </div>
    ${status.messages.length > 0 ? html`<p class="message"><span>${status.messages[0]}</span></p>` : nothing}
  </div>`;
}

function rowView(workspace: Workspace, id: string, { side, name, port }: Row): TemplateResult {
  const { graph } = workspace;
  const address = `${id}.${name}`;
  const isPublished =
    side === 'inputs' ? publishedAs(graph, address) : Object.values(graph.outputs ?? {}).includes(address);
  const input = side === 'inputs' && port && isParameter(port) ? workspace.input(address) : undefined;
  const value = input?.sources.length === 0 ? valueView(port!, spellStored(port!, input.value)) : nothing;
  return html`<div
    class=${classes({ row: true, published: isPublished })}
    data-side=${side}
    data-port=${address}
  >
    ${socket(port)}<span class="name">${titleOf(name)}</span>${value}
  </div>`;
}

function valueView(port: Port, text: string): TemplateResult {
  return afresh(text, html`<span class="value ${port.types[0]}">${text}</span>`);
}

export function annotationView(
  part: string,
  { kind, text, size }: Annotation,
  isSelected: boolean,
): TemplateResult {
  return html`<div
    class=${classes({ [kind]: true, selected: isSelected })}
    style="width: ${size[0]}px; height: ${size[1]}px"
    data-part=${part}
    role="group"
    aria-label=${titleOf(kind)}
    tabindex="0"
  >
    <p>${text}</p>
    <span class="resize"></span>
  </div>`;
}

/** Without `wire` it is one that is being dragged. */
export function wireView(
  start: Position,
  end: Position,
  port: Port | undefined,
  { wire, isMarked, isList }: { wire?: Wire; isMarked?: boolean; isList?: boolean } = {},
): TemplateResult {
  const [first, ...rest] = curveBetween(start, end);
  const path = `M${first} C${rest.join(' ')}`;
  return html`<svg
    class=${classes({ wire: true, marked: isMarked, list: isList })}
    style=${typeStyle(port)}
    aria-hidden="true"
  >
    <path class="line" d=${path} />
    <path class="reach" d=${path} data-from=${wire?.from ?? nothing} data-to=${wire?.to ?? nothing} />
  </svg>`;
}
