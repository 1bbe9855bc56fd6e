import type { Model } from '../../../model/model';
import { describePlace, locate, PLACE_DIMENSIONS, positionsOf, type Place } from '../../../model/place';
import { InputError, type Path } from '../../../model/problem';
import { spaceOf } from '../../../model/spaces';
import { formatPoint } from '../../../model/wording';
import { nodeCount, nodePosition, type Mesh } from '../mesh';
import { apart } from '../vectors';
import { lineCandidates } from './line-places';
import { planeCandidates } from './plane-places';
import { Selector, type Selection } from './selection';
import type { Site } from './sites';
import { solidCandidates } from './solid-places';

export type { Selection };

/** Finds a model's places on its mesh. */
export class Places {
  private readonly selector: Selector;

  constructor(
    readonly mesh: Mesh,
    private readonly model: Pick<Model, 'geometry' | 'space'>,
  ) {
    this.selector = new Selector(mesh);
  }

  select(place: Place, path: Path): Selection {
    const { selector, mesh } = this;
    const { geometry } = this.model;
    const of = typeof place === 'string' ? undefined : place.of;
    const isFrame = spaceOf(this.model).kind === 'frame';
    const wanted = of && Math.min(PLACE_DIMENSIONS.indexOf(of), isFrame ? 1 : mesh.dimension);
    const locus = locate(place, geometry, path);
    const candidates = isFrame
      ? lineCandidates(selector, place, locus, path)
      : mesh.dimension === 3
        ? solidCandidates(selector, geometry, place, locus, path, wanted)
        : planeCandidates(selector, geometry, locus, path, wanted);
    for (const candidate of candidates) {
      const selection = candidate();
      if (selection && (wanted === undefined || selection.dimension === wanted)) return this.weighted(selection);
    }
    const inPlane = locus.kind === 'point' ? locus.point : locus.kind === 'segment' ? locus.segment.a : undefined;
    const z = positionsOf(place)[0]?.[2];
    const at = inPlane && z !== undefined ? [...inPlane, z] : inPlane;
    throw new InputError(
      path,
      `${describePlace(place)} selects ${of ? `no ${of}` : 'nothing'} of the body.${this.hint(at)}`,
      at,
    );
  }

  /** For what acts on nodes and cannot be interpolated. */
  selectNodes(place: Place, path: Path): Selection {
    const selection = this.select(place, path);
    if (selection.nodes.length) return selection;
    const at = selection.sites()[0].position;
    throw new InputError(path, `${describePlace(place)} misses every node of the mesh.${this.hint(at)}`, at);
  }

  /** The edges and areas of an axisymmetric body are weighted as the surfaces and volumes that they stand for. */
  private weighted(selection: Selection): Selection {
    if (spaceOf(this.model).breadth !== 'ring' || !selection.dimension) return selection;
    const sites = (): Site[] => {
      const plain = selection.sites();
      if (plain.every(({ position: [r] }) => r <= this.mesh.tolerance)) return plain;
      return plain.map((site) => ({ ...site, weight: 2 * Math.PI * site.position[0] * site.weight }));
    };
    return { ...selection, sites };
  }

  private hint(at: readonly number[] | undefined): string {
    if (!at) return '';
    const positions = Array.from({ length: nodeCount(this.mesh) }, (_, node) => nodePosition(this.mesh, node));
    return ` The nearest node is at ${formatPoint(positions.reduce((p, q) => (apart(q, at) < apart(p, at) ? q : p)))}.`;
  }
}
