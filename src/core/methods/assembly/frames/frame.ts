import { isLarge, analysisOf } from '../../../../model/defaults';
import type { Section } from '../../../../model/material';
import { InputError } from '../../../../model/problem';
import { spaceOf } from '../../../../model/spaces';
import { formatPoint } from '../../../../model/wording';
import { dot, norm } from '../../../linalg/vector';
import type { SectionLaw } from '../../../materials/sections/fibre-section';
import { memberSection, type MemberSection, type MemberStrain } from '../../../materials/sections/member-section';
import { nodeCount } from '../../../mesh/mesh';
import { gaussLine } from '../../../mesh/shapes/quadrature';
import type { Discretisation, PointBlock } from '../discretisation';
import type { SiteForce } from '../../forces';
import { loadRestraints, springRestraints, supportRestraints } from '../../restraints';
import type { Specimen } from '../../specimen';
import { outerProducts, resultantBlock, termsOf } from '../resultant-blocks';
import { fibreWarnings } from '../section-results';
import { FrameDisplay } from './frame-display';
import { FrameResults } from './frame-results';
import { lobattoRule } from './higher-modes';
import { checkFrameHeld, looseRotations } from './mechanisms';
import { Member } from './member';
import { MemberLoads } from './member-loads';
import { TurningOperator, turningRows } from './turning-operator';

/** Points along a member, by the share of its length. */
const ruleOf = (count: number): { t: number; weight: number }[] =>
  gaussLine(count).map(({ xi, weight }) => ({ t: (xi[0] + 1) / 2, weight: weight / 2 }));

/** For each cell and end, the axes that its hinge frees. A hinge is where its section starts or ends along a line. */
function releasesOf({ model, mesh, cellSections }: Specimen): number[][][] {
  const releases = mesh.cells.map((): number[][] => [[], []]);
  for (const { cells } of mesh.groups.values()) {
    cells.forEach((cell, i) => {
      const { hinges, hingeAxis } = model.sections[cellSections[cell]];
      const axes = hingeAxis ? ['xyz'.indexOf(hingeAxis)] : mesh.dimension === 3 ? [1, 2] : [2];
      for (const [end, name] of ['start', 'end'].entries())
        if ((hinges === name || hinges === 'both') && cellSections[cells[i + 2 * end - 1]] !== cellSections[cell])
          releases[cell][end] = axes;
    });
  }
  return releases;
}

function blockOf(
  { model }: Specimen,
  section: number,
  { law, inertia }: MemberSection,
  members: readonly Member[],
): PointBlock {
  const [{ isTruss, kind }] = members;
  // With two points a beam is in equilibrium whatever its law, and either point can be a hinge by itself.
  const rule = kind.sections ? lobattoRule(kind.sections) : ruleOf(isTruss ? 1 : 2);
  const turns = isLarge(model) || analysisOf(model).type === 'buckling';
  const elements = members.map((member) => ({
    cell: member.cell,
    unknowns: member.unknowns,
    points: rule.map(({ t, weight }) => ({
      weight: weight * member.length,
      position: member.positionAt(t),
      rows: () => [
        ...law.components.map((name) => member.strain(name as MemberStrain, t)),
        ...(turns ? turningRows(member) : []),
      ],
    })),
  }));
  const block: PointBlock = resultantBlock(section, law, elements, {
    extent: (group, _, p) => members[group].length * (p === undefined ? 1 / rule.length : rule[p % rule.length].weight),
    largeOperator: () =>
      new TurningOperator(
        block,
        members.map(({ length }) => length),
        rule.map(({ t }) => t),
      ),
    mass(group, density) {
      const member = members[group];
      const [mass, twisting, ...bending] = inertia(density);
      // Where the mass moves with the chord alone, the rotations would otherwise have none.
      const isRotary = kind.isLarge || kind.strains.includes('gy');
      const inertias = [mass, mass, mass, twisting, ...bending.map((value) => (isRotary ? value : 0))];
      return outerProducts(
        ruleOf(4).flatMap(({ t, weight }) =>
          member.motions(t).map((row, k) => [weight * member.length * inertias[k], row] as const),
        ),
      );
    },
  });
  return block;
}

/** Refuses a moment that nothing would carry. */
function checkMoments(specimen: Specimen, members: readonly Member[], load: number, parts: readonly SiteForce[]): void {
  const loose = looseRotations(
    specimen,
    members,
    [...supportRestraints(specimen), ...loadRestraints(specimen), ...springRestraints(specimen)].flat(),
  );
  for (const { site, force } of parts) {
    const { isTruss, nodes } = members[site.cell];
    const node = Math.abs(site.xi[0]) === 1 ? nodes[(site.xi[0] + 1) / 2] : undefined;
    if (
      node === undefined
        ? isTruss
        : loose.some((own) => own.node === node && Math.abs(dot(own.direction, force)) > 1e-6 * norm(force))
    )
      throw new InputError(
        ['loads', load, 'moment'],
        `acts at ${formatPoint(site.position)}, where every member is pinned, so nothing carries it.`,
        site.position,
      );
  }
}

/** Beams that are in equilibrium at so many Lobatto sections, with a law that may be adapted. */
export interface ForceBased {
  readonly sections: number;
  adapt(law: SectionLaw, section: Section): SectionLaw;
}

/** The trusses and beams of a frame. */
export function frameElements(specimen: Specimen, forceBased?: ForceBased): Discretisation {
  const { model, mesh, cellSections } = specimen;
  const fields = spaceOf(model).unknowns;
  const nodalSize = fields.length * nodeCount(mesh);
  let size = nodalSize;
  const sections = model.sections.map((section) => {
    const own = memberSection(model, section);
    return { ...own, law: forceBased?.adapt(own.law, section) ?? own.law };
  });
  const releases = releasesOf(specimen);
  const members = mesh.cells.map((_, cell) => {
    const { components: strains, layered } = sections[cellSections[cell]].law;
    const isBeam = strains.length > 1;
    const hasBubble = isBeam && !forceBased && strains.includes('xx') && layered !== undefined;
    return new Member(
      specimen,
      cell,
      {
        strains,
        released: isBeam ? releases[cell] : [[], []],
        hasBubble,
        isLarge: isLarge(model),
        sections: isBeam ? forceBased?.sections : undefined,
      },
      () => size++,
    );
  });
  const blocks = sections.flatMap((section, s) => {
    const own = members.filter(({ cell }) => cellSections[cell] === s);
    return own.length ? blockOf(specimen, s, section, own) : [];
  });
  const loads = new MemberLoads(fields, members, size);
  const shown = new FrameDisplay(specimen, members);
  const results = new FrameResults(specimen, blocks, members, shown, loads);
  return {
    specimen,
    size: size + loads.unknowns.length,
    blocks,
    display: shown.display,
    warnings: fibreWarnings(model, blocks),
    unknownAt: (node) => fields.length * node,
    interpolate: ({ cell, xi: [r] }) => ({
      unknowns: members[cell].nodes.map((node) => fields.length * node),
      values: [(1 - r) / 2, (1 + r) / 2],
    }),
    displacements: (u) => shown.displacements(u),
    smooth: (values, width) => results.smooth(values, width),
    structure: {
      nodalSize,
      fields: results.fields,
      formsAt({ cell, xi: [r] }) {
        const member = members[cell];
        // At a joint it is the joint that turns, and not the far side of a hinge.
        if (Math.abs(r) === 1) return fields.map((_, f) => [[fields.length * member.nodes[(r + 1) / 2] + f, 1]]);
        const motions = member.motions((r + 1) / 2);
        return fields.map((name) => termsOf(member.unknowns, member.inModelAxes(motions, name)));
      },
      noteLoad(load, parts, forces) {
        if (model.loads[load].moment !== undefined) checkMoments(specimen, members, load, parts);
        for (const part of parts) loads.add(part, forces);
      },
      constraints: (restraints) => [
        ...looseRotations(specimen, members, [...restraints, ...springRestraints(specimen).flat()]).map(
          ({ node, direction }) =>
            new Map(
              termsOf(
                fields.map((_, f) => fields.length * node + f),
                direction,
              ),
            ),
        ),
        ...loads.unknowns.map((unknown) => new Map([[unknown, 1]])),
      ],
      checkHeld: (restraints) => checkFrameHeld(specimen, members, size, restraints),
      resultants: (body) => results.resultants(body),
      details: (body) => results.details(body),
      displayTerms: (location) => shown.termsAt(location),
    },
  };
}
