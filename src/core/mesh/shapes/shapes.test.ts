import { describe, expect, test } from 'vitest';
import { ELEMENTS } from '../../../model/elements';
import { facetSites } from '../places/sites';
import { SHAPES } from '.';
import { TETRAHEDRON, TRIANGLE } from './domains';

const factorial = (n) => (n ? n * factorial(n - 1) : 1);
const sum = (values) => values.reduce((total, value) => total + value, 0);

test.each([TRIANGLE, TETRAHEDRON])('rules on the simplex of dimension $dimension reach their degrees', (domain) => {
  for (let degree = 1; degree <= 9; degree++) {
    for (let i = 0; i <= degree; i++) {
      for (let j = 0; i + j <= degree; j++) {
        const powers = [i, j, degree - i - j].slice(0, domain.dimension);
        const exact = powers.reduce((value, n) => value * factorial(n), 1) / factorial(sum(powers) + domain.dimension);
        const terms = domain.rule(degree).map(({ xi, weight }) => xi.reduce((w, x, k) => w * x ** powers[k], weight));
        expect(sum(terms)).toBeCloseTo(exact, 13);
      }
    }
  }
});

test('every element of the format has a shape', () => {
  const found = [...SHAPES].map(([name, { domain, nodes }]) => [
    name,
    { dimension: domain.dimension, nodes: nodes.length },
  ]);
  expect(Object.fromEntries(found)).toEqual(ELEMENTS);
});

describe.each([...SHAPES.values()].filter(({ domain }) => domain.dimension))('$name', (shape) => {
  const { dimension, centre } = shape.domain;

  test('reproduces a polynomial of its order, with its derivative', () => {
    const line = (xi) => 0.3 + sum(xi.map((x, k) => (k + 1) * x));
    const xi = centre.map((x, k) => x + 0.1 / (k + 1));
    const { values, derivatives } = shape.evaluate(xi);
    const blend = (weights) => sum(shape.nodes.map((node, a) => weights[a] * line(node) ** shape.order));
    expect(blend(values)).toBeCloseTo(line(xi) ** shape.order, 11);
    expect(blend(derivatives[0])).toBeCloseTo(shape.order * line(xi) ** (shape.order - 1), 11);
  });

  if (dimension === 1) return;
  test('has sides that close it and face outwards, by the divergence theorem', () => {
    const coordinates = Float64Array.from(shape.nodes.flatMap(([r, s, t = 0]) => [r + 3, s + 2, t + 1]));
    const mesh = { dimension, coordinates, cells: [{ shape, nodes: [...shape.nodes.keys()] }] };
    const sites = shape.facets.flatMap((_, side) => facetSites(mesh, { cell: 0, side }));
    for (let k = 0; k < dimension; k++) {
      const flux = sum(sites.map(({ position, normal, weight }) => position[k] * normal[k] * weight));
      expect(flux).toBeCloseTo(sum(shape.quadrature.map(({ weight }) => weight)), 11);
    }
  });
});
