import { expect, test } from 'vitest';
import { METHOD_LABELS } from '../../../model/model';
import { SPACE_NAMES } from '../../../model/spaces';
import { ANALYSES, LAWS, tryCombination } from './testing';

/** Every law is tried in a static analysis. In the others, one of each family stands for it. */
const FAMILIES = { elastic: 'E', 'isotropic-damage': 'D', 'von-mises': 'P' };
const row = (cells) => `| ${cells.join(' | ')} |\n`;
const rows = [];

test.each(Object.keys(METHOD_LABELS))('%s solves each combination correctly, or refuses it with the place', (method) => {
  const faults = [];
  for (const space of SPACE_NAMES) {
    const solved = ANALYSES.map((analysis) =>
      LAWS.filter((law) => {
        if (analysis !== 'static' && !(law.law in FAMILIES)) return false;
        const { refusal, fault } = tryCombination(method, space, law, analysis);
        if (fault || /^(?![\w.[\]]+: )/.test(refusal ?? 'none: ')) faults.push(`${space}, ${law.law}, ${analysis}: ${fault ?? refusal}`); // prettier-ignore
        return !refusal;
      }).map(({ law }) => law),
    );
    if (solved.flat().length) rows.push({ method, space, solved });
  }
  expect(faults).toEqual([]);
}, 400_000); // prettier-ignore

test('the table of combinations is up to date', async () => {
  const all = LAWS.map(({ law }) => law);
  const listed = (laws) => laws.map((law) => `\`${law}\``).join(', ');
  const lawsOf = (laws) => {
    const lacking = all.filter((law) => !laws.includes(law));
    return !lacking.length ? 'all' : lacking.length < laws.length ? `all but ${listed(lacking)}` : listed(laws);
  };
  const heading = ['Method', 'Space', ...ANALYSES, 'Laws of a static analysis'];
  const body = rows.map(({ method, space, solved }) =>
    row([
      ...[method, space].map((name) => `\`${name}\``),
      ...solved.map((laws) => laws.map((law) => FAMILIES[law] ?? '').join('') || '–'),
      lawsOf(solved[ANALYSES.indexOf('static')]),
    ]),
  );
  await expect(`# What works with what

\`npm run combinations\` writes this table by solving a small specimen in each way, with the method's defaults, and comparing it with
a closed form. Whatever is not here is refused before solving, with the reason. E is elasticity, D damage and P plasticity, and
"large" is a static analysis with large displacements. Linear, buckling and modal analyses take a law's initial stiffness.

${row(heading)}${row(heading.map(() => '---'))}${body.join('')}`).toMatchFileSnapshot(
    '../../../../docs/combinations.md',
  );
});
