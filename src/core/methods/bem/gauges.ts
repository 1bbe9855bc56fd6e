import { QUANTITIES, type Monitor } from '../../../model/monitor';
import { describePlace, type Place } from '../../../model/place';
import { InputError, type Path } from '../../../model/problem';
import { dot } from '../../linalg/vector';
import { CONTINUA } from '../../materials/continuum';
import { totalWeight, type Site } from '../../mesh/places/sites';
import { apart, extentsOf, meanOf } from '../../mesh/vectors';
import type { Body } from './body';
import { inSpace } from './integrals/mesh-panels';
import { Sample } from './samples';

/** About as many points as a mean over the inside of the body may take. */
const MOST_INSIDE = 200;

/** Samples whose weights add up to those of the sites. Many sites inside the body are gathered in the boxes of a grid. */
export function samplesAt(body: Body, sites: readonly Site[]): { sample: Sample; weight: number }[] {
  const { specimen, boundary, medium } = body.problem;
  const plain = (site: Site, weight = site.weight): { sample: Sample; weight: number } => ({
    sample: new Sample(body.problem, site),
    weight,
  });
  if (sites.length <= MOST_INSIDE || sites.every((site) => boundary.spotsAt(site).length))
    return sites.map((site) => plain(site));
  const [low, high] = extentsOf(sites.flatMap(({ position }) => inSpace(position)));
  const spans = high.map((x, k) => x - low[k]);
  const count = Math.ceil(MOST_INSIDE ** (1 / spans.filter((span) => span > specimen.mesh.tolerance).length));
  const boxes = new Map<string, Site[]>();
  for (const site of sites) {
    const key = site.position
      .map((x, k) => Math.floor((count * (x - low[k])) / (1.000001 * spans[k] + specimen.mesh.tolerance)))
      .join();
    if (!boxes.get(key)?.push(site)) boxes.set(key, [site]);
  }
  return [...boxes.values()].map((own) => {
    const weight = totalWeight(own);
    const centre = meanOf(own.map((site) => site.position.map((x) => (x * site.weight * own.length) / weight)));
    const nearest = own.reduce((a, b) => (apart(b.position, centre) < apart(a.position, centre) ? b : a));
    const [found] = body.problem.locator.find(centre.slice(0, medium.d));
    return plain({ ...nearest, ...found }, weight);
  });
}

/** Makes the reader of each monitor. */
export function gaugesOf(body: Body): (() => number)[] {
  return body.problem.specimen.model.monitors.map(({ quantity, on, minus, scale }, i) => {
    const first = gaugeOf(body, quantity, on, ['monitors', i, 'on']);
    const second = minus && gaugeOf(body, quantity, minus, ['monitors', i, 'minus']);
    return () => scale * (first() - (second ? second() : 0));
  });
}

function gaugeOf(body: Body, quantity: Monitor['quantity'], place: Place, path: Path): () => number {
  const { specimen: { places }, slots, medium } = body.problem; // prettier-ignore
  const { kind, component } = QUANTITIES[quantity];
  const axis = 'xyz'.indexOf(component);
  if (kind === 'reaction') {
    const held = places.selectNodes(place, path).nodes.flatMap((node) => slots.reactions.get(node) ?? []);
    if (!held.length)
      throw new InputError(
        path,
        `${describePlace(place)} has no support or imposed displacement, so it has no reaction.`,
      );
    return () => held.reduce((sum, slot) => sum + body.state[slot + axis], 0);
  }
  const sites = places.select(place, path).sites();
  const slot = (CONTINUA[medium.continuum] as readonly string[]).indexOf(component);
  // Nothing moves in a static analysis, and a stress that the space does not have is zero.
  if (kind !== 'displacement' && (kind !== 'stress' || slot < 0)) return () => 0;
  const samples = samplesAt(body, sites);
  const shares = samples.map(({ weight }) => weight / totalWeight(sites));
  const read = (sample: Sample): number =>
    kind === 'stress' ? sample.stress(body)[slot] : sample.displacement(body)[axis];
  return () => dot(shares, samples.map(({ sample }) => read(sample))); // prettier-ignore
}
