import { html } from 'lit';
import { joinMeshes, triangleMesh, type Mesh } from '../../../geometry/mesh/mesh.ts';
import type { Surface } from '../../../geometry/surface/surface.ts';
import { menu } from '../controls.ts';
import type { Shown, Stage } from '../preview.ts';
import { show as showMesh } from './mesh.ts';

/** As inputs of Analyze surface. */
const LOOKS: Record<string, object> = {
  Plain: { colour: 'none', lines: 'none' },
  'Mean curvature': { colour: 'mean', lines: 'none' },
  'Gaussian curvature': { colour: 'gaussian', lines: 'none' },
  'Reflection lines': { colour: 'none', lines: 'reflection' },
};

const settings = { look: 'Plain' };

export async function show(surface: Surface, stage: Stage): Promise<Shown> {
  const make = async (look: string) => {
    const { mesh, lines } = await stage.run('surface.analyze', { surface, ...LOOKS[look] });
    return showMesh(mesh as Mesh, { ...stage, siblings: [lines] });
  };
  const first = settings.look;
  // It fails when the value is no longer wanted, or has too many patches to sample.
  let shown = await make(first).catch(() => showMesh(standInFor(surface), stage));
  /** Undefined while a look is being made. */
  const looks = new Map<string, Shown | undefined>([[first, shown]]);
  const ask = (look: string) => {
    looks.set(look, undefined);
    make(look).then(
      (made) => looks.set(look, made) && stage.redraw(),
      () => {},
    );
  };
  return {
    box: shown.box,
    draw() {
      if (!looks.has(settings.look)) ask(settings.look);
      shown = looks.get(settings.look) ?? shown;
      shown.draw();
    },
    controls: () => html`${menu(stage, 'Show', settings, 'look', Object.keys(LOOKS))} ${shown.controls?.()}`,
    overlay: () => shown.overlay?.(),
  };
}

/** The cage, or the facets that were fitted. */
function standInFor({ name, definition }: Surface): Mesh {
  if (definition.form === 'subdivision') return definition.cage;
  return joinMeshes(
    name,
    definition.pieces.map(({ trim }) => triangleMesh(name, trim.positions, trim.triangles)),
  );
}
