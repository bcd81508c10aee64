import { html, nothing, render, type TemplateResult } from 'lit';
import { Maximize, PinOff } from 'lucide';
import type { Plan } from '../../../runtime/evaluate/plan.ts';
import { fileNameOf } from '../../../runtime/graph/assets.ts';
import { own } from '../../../runtime/names.ts';
import { isFileReference, typeOf, type Report } from '../../../runtime/values.ts';
import { boxOf, centerOf, sizeOf, type Box } from '../../geometry/math/space.ts';
import { minus, mix, scaled } from '../../geometry/math/vectors.ts';
import { outputValues } from '../actions/export.ts';
import { spellAddress } from '../actions/wiring.ts';
import type { Editor } from '../editor.ts';
import { Changes } from '../model/changes.ts';
import { spellDuration } from '../model/spelling.ts';
import { iconButton } from '../panels/parts.ts';
import { CageTools } from './cage-tools.ts';
import { Camera, STANDARD_VIEWS } from './camera.ts';
import { resetLayersInView } from './controls.ts';
import { cageInHand, exhibitionOf, type Exhibition } from './exhibits.ts';
import { handles, isHandleHeld } from './handles.ts';
import { listenForNavigation } from './navigation.ts';
import { PickTools } from './pick-tools.ts';
import { Scene } from './scene.ts';

/** A driver that has just failed needs a moment, and one that keeps failing is left alone. */
const RECOVERY = { delayMs: 300, mostTries: 5 };

/** The 3D preview and the controls around it. It draws only when something has changed. */
export class Viewport {
  readonly element = Object.assign(document.createElement('div'), { className: 'viewport' });
  readonly #picture = Object.assign(document.createElement('div'), {
    className: 'picture',
    tabIndex: 0,
    role: 'img',
  });
  readonly #editor: Editor;
  readonly #camera = new Camera();
  readonly #changes = new Changes();
  readonly #cageTools: CageTools;
  readonly #pickTools: PickTools;
  #scene: Scene | undefined;
  #exhibition: Exhibition | undefined;
  /** Names what the scene was last asked to show. */
  #asked = '';
  #fitted: Box | undefined;
  /** The node whose cage is being edited. */
  #cage: string | undefined;
  #frame = 0;
  #losses = 0;

  constructor(editor: Editor) {
    this.#editor = editor;
    this.#cageTools = new CageTools(editor, this.#camera, this.#picture, () => this.#renderControls());
    this.#pickTools = new PickTools(editor, this.#camera, this.#picture);
    listenForNavigation(this.#picture, this.#camera, () => this.#redraw());
    this.#picture.addEventListener('dblclick', () => this.#fit());
    new ResizeObserver(() => this.#redraw()).observe(this.#picture);
    this.#startScene();
  }

  /** For when another graph is opened. */
  reset(): void {
    this.#fitted = this.#exhibition = undefined;
    resetLayersInView();
    this.#ask({ addresses: [], exhibits: [], isStale: false, isAwaited: false });
  }

  sync(): void {
    const { engine, workspace, pins } = this.#editor;
    if (this.#changes.in(this, [engine.revision, workspace.selection, [...pins].join(), this.#scene])) {
      this.#exhibition = exhibitionOf(this.#editor);
      if (!this.#exhibition.isAwaited) this.#ask(this.#exhibition);
      // Taking up a cage may leave the picture as it is, and yet need more room.
      const cage = cageInHand(this.#editor)?.id;
      if (cage && !this.#cage) this.#fit();
      this.#cage = cage;
    }
    this.#renderControls();
  }

  #ask({ exhibits, bed }: Exhibition): void {
    const scene = this.#scene;
    const asked = JSON.stringify([exhibits.map(({ key }) => key), bed]);
    if (!scene || asked === this.#asked) return;
    this.#asked = asked;
    // The view was chosen for the model before, and may cut off another of much the same size.
    if (this.#changes.in(this.#camera, [fileNamesIn(this.#editor.engine.plan).join('/')]))
      this.#fitted = undefined;
    this.#editor.attempt(async () => {
      if (!(await scene.show(exhibits, bed))) return;
      const box = this.#boxToFit();
      if (box && !isHandleHeld() && !isMuchAlike(box, this.#fitted)) this.#fit();
      this.#redraw();
    });
  }

  #startScene(): void {
    this.#scene = Scene.create(this.#editor.pool, () => this.#redraw());
    this.#asked = '';
    if (!this.#scene) return;
    this.#picture.replaceChildren(this.#scene.canvas);
    const onLost = () => {
      this.#scene = undefined;
      this.#editor.refresh();
      if (++this.#losses > RECOVERY.mostTries) return;
      setTimeout(() => {
        this.#startScene();
        this.#editor.refresh();
      }, RECOVERY.delayMs * this.#losses);
    };
    this.#scene.canvas.addEventListener('webglcontextlost', onLost, { once: true });
  }

  /** A cage is larger than what it is rounded to, and all its points must be within reach. */
  #boxToFit(): Box | undefined {
    const cage = cageInHand(this.#editor)?.mesh;
    if (!cage) return this.#scene?.box;
    const { min, max } = boxOf(cage.positions);
    const margin = scaled(minus(max, min), 0.12);
    return { min: minus(min, margin), max: mix(1, max, 1, margin) };
  }

  #fit(): void {
    this.#fitted = this.#boxToFit();
    this.#measure();
    if (this.#fitted) this.#camera.fit(this.#fitted);
    this.#redraw();
  }

  #measure(): void {
    this.#camera.width = this.#picture.clientWidth || 1;
    this.#camera.height = this.#picture.clientHeight || 1;
  }

  #redraw(): void {
    this.#renderControls();
    if (this.#frame) return;
    this.#frame = requestAnimationFrame(() => {
      this.#frame = 0;
      this.#measure();
      this.#scene?.draw(this.#camera);
      this.#renderControls();
    });
  }

  #renderControls(): void {
    const { addresses = [], isStale, isAwaited } = this.#exhibition ?? {};
    const shown = this.#scene?.first;
    const box = shown?.box;
    const look = (view: keyof typeof STANDARD_VIEWS) => () => {
      this.#camera.lookFrom(view);
      this.#redraw();
    };
    const views = Object.keys(STANDARD_VIEWS) as (keyof typeof STANDARD_VIEWS)[];
    this.#picture.ariaLabel = `3D preview of ${addresses.map((address) => this.#spell(address)).join(', ') || 'nothing'}. Arrow keys orbit.`;
    const template = html`<div class="view">
        ${this.#picture}${box ? handles(this.#editor, this.#camera, box) : nothing}
        ${box ? [this.#cageTools.view(), this.#pickTools.view()] : nothing}
        ${this.#scene ? nothing : html`<p class="empty">WebGL is not available, so there is no preview. The graph still runs and exports.</p>`}
        <div class="view-top">
          <div class="chips">
            ${addresses.map((address) => this.#chip(address))}
            ${isStale || isAwaited ? html`<span class="chip stale">${isStale ? 'Stale' : 'Working…'}</span>` : this.#estimate()}
          </div>
          <div class="tools floating">
            ${views.map((view) => html`<button class="plain" @click=${look(view)}>${view}</button>`)}
            ${iconButton(Maximize, 'Fit the preview', () => this.#fit())}
          </div>
        </div>
        ${shown?.overlay?.()}
      </div>
      <div class="view-bar">${shown?.controls?.()}</div>`;
    this.element.classList.toggle('is-stale', Boolean(isStale || isAwaited));
    render(template, this.element);
  }

  #spell(address: string): string {
    const path = address.split('/');
    const local = path.pop()!;
    // A frame may be drawn between an edit that removes a group and the next sync.
    const graph = path.reduce(
      (outer, id) => own(outer.nodes, id)?.graph ?? outer,
      this.#editor.workspace.root,
    );
    return spellAddress(graph, local);
  }

  #chip(address: string): TemplateResult {
    const editor = this.#editor;
    const unpin = editor.pins.has(address)
      ? iconButton(PinOff, `Unpin ${this.#spell(address)}`, () => editor.togglePin(address))
      : nothing;
    return html`<span class="chip">${this.#spell(address)}${unpin}</span>`;
  }

  /** Time and material, summed over the graph's reports that have them. */
  #estimate(): unknown {
    const reports = outputValues(this.#editor.engine).filter(
      (value): value is Report => typeOf(value) === 'report',
    );
    const total = (name: string) =>
      reports.reduce((sum, { figures }) => sum + (Number(figures[name]) || 0), 0);
    if (total('time') === 0) return nothing;
    const material =
      total('mass') > 0
        ? ` · ${total('mass').toFixed(1)} g · ${(total('filamentLength') / 1000).toFixed(2)} m`
        : '';
    return html`<span class="chip estimate" title="Estimated time and material"
      >${spellDuration(total('time'))}${material}</span
    >`;
  }
}

function fileNamesIn({ steps }: Plan): string[] {
  return [...steps.values()]
    .flatMap(({ definition, inputs }) =>
      Object.entries(definition?.inputs ?? {}).flatMap(([name, { types }]) =>
        types.includes('file') ? inputs[name] : [],
      ),
    )
    .flatMap((source) =>
      'stored' in source && isFileReference(source.stored) ? [fileNameOf(source.stored)] : [],
    );
}

/** The camera stays where the user put it, unless what is shown has moved away or changed size a good deal. */
function isMuchAlike(box: Box, before: Box | undefined): boolean {
  if (!before) return false;
  const [size, sizeBefore] = [box, before].map((it) => Math.hypot(...sizeOf(it)));
  const shift = Math.hypot(...centerOf(box).map((value, axis) => value - centerOf(before)[axis]));
  return size < 1.35 * sizeBefore && size > sizeBefore / 1.7 && shift < sizeBefore / 3;
}
