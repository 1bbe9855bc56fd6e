import type { Load, Support } from '../../model/conditions';
import type { Place } from '../../model/place';
import { quote } from '../../model/wording';
import { entriesOf, numberAt, refuse, required, titleOf, type Card, type Line } from './cards';
import type { Deck, NamedSet, Scope } from './deck';
import { readPlastic, type Yielding } from './plastic';

/** Something of the model, with a set in place of its place. */
export type Assigned<T> = Omit<T, 'on' | 'name'> & {
  readonly set: NamedSet;
  readonly of?: Exclude<Place, string>['of'];
};

/** One value for one degree of freedom of some nodes. */
interface NodalValue {
  readonly set: NamedSet | undefined;
  nodes: number[];
  readonly axis: number;
  readonly value: number;
  readonly inStep: boolean;
}

/** Requests for output and settings of the solver, which change no model. */
const HARMLESS =
  /^(HEADING|PREPRINT|RESTART|OUTPUT|(NODE|EL|ELEMENT|CONTACT|ENERGY|SECTION)(PRINT|FILE|OUTPUT)|CONTROLS|STATIC|MONITOR|PRINT)$/;

/** The axes along which each named kind of support holds. */
const HELD: Record<string, number[] | undefined> = {
  ENCASTRE: [0, 1, 2], PINNED: [0, 1, 2], XSYMM: [0], YSYMM: [1], ZSYMM: [2], XASYMM: [1, 2], YASYMM: [0, 2], ZASYMM: [0, 1],
}; // prettier-ignore

/** The materials, sections, supports and loads of a deck, up to the end of its first step. */
export class Assignments {
  /** By name in capitals. */
  readonly materials = new Map<
    string,
    { name: string; E?: number; nu?: number; density?: number; yielding?: Yielding }
  >();
  readonly sections: { set: NamedSet; material: string; thickness: number; card: Card }[] = [];
  readonly supports: Assigned<Support>[] = [];
  readonly loads: Assigned<Load>[] = [];
  private readonly displacements: NodalValue[] = [];
  private readonly forces: NodalValue[] = [];
  /** Nodes that no element uses, or that have axes of their own. */
  private readonly unusable: Uint8Array;
  private steps = 0;

  constructor(
    private readonly deck: Deck,
    private readonly dimension: number,
  ) {
    this.unusable = new Uint8Array(deck.positions.length).fill(1);
    for (const { shape, nodes } of deck.cells)
      if (shape.domain.dimension === dimension) for (const node of nodes) this.unusable[node] = 0;
    for (const scope of deck.scopes) {
      for (const card of scope.cards.filter(({ keyword }) => keyword === 'TRANSFORM'))
        for (const node of deck.resolve(scope, 'node', card, required(card, 'NSET'))) this.unusable[node] = 1;
    }
    for (const scope of deck.scopes) for (const card of scope.cards) this.read(scope, card);
    this.collectDisplacements();
    for (const { set, values } of this.bySet(this.forces, 'load')) {
      const [x, y, z] = [0, 1, 2].map((k) => (values[k] ?? 0) * set.members.size);
      this.loads.push({ set, of: 'point', force: dimension === 3 ? [x, y, z] : [x, y] });
    }
  }

  private read(scope: Scope, card: Card): void {
    const { deck } = this;
    const { keyword, parameters } = card;
    if (keyword === 'STEP' && ++this.steps > 1) return deck.skip(card, 'steps after the first');
    if (this.steps > 1 || HARMLESS.test(keyword)) return;
    if (parameters.has('AMPLITUDE') && keyword !== 'STEP') deck.skip(card, `the amplitude of ${titleOf(card)}`);
    const each = (readLine: (line: Line, entries: string[]) => void): void =>
      card.data.forEach((line) => readLine(line, entriesOf(line)));
    switch (keyword) {
      case 'STEP':
        if (!/^no$/i.test(parameters.get('NLGEOM') ?? 'no')) deck.skip(card, 'NLGEOM');
        return;
      case 'MATERIAL': {
        const name = required(card, 'NAME');
        return void this.materials.set(name.toUpperCase(), { name });
      }
      case 'ELASTIC':
      case 'DENSITY':
      case 'PLASTIC':
        return this.readProperty(card);
      case 'SOLIDSECTION': {
        const name = required(card, 'ELSET');
        const set = deck.findSet(scope, 'element', name) ?? refuse(card, `there is no element set ${quote(name)}`);
        if (![...set.members].some((cell) => deck.cells[cell].shape.domain.dimension === this.dimension))
          return deck.skip(card, 'sections of bars');
        const [line] = card.data;
        const thickness = (line && numberAt(line, entriesOf(line)[0], 1)) || 1;
        return void this.sections.push({ set: shown(set), material: required(card, 'MATERIAL'), thickness, card });
      }
      case 'BOUNDARY':
        if (
          !/^displacement$/i.test(parameters.get('TYPE') ?? 'displacement') ||
          parameters.has('SUBMODEL') ||
          parameters.has('USER') ||
          parameters.has('FIXED')
        )
          return deck.skip(card, '*BOUNDARY other than by plain displacements');
        if (/^new$/i.test(parameters.get('OP') ?? '') && this.steps)
          this.displacements.splice(0, Infinity, ...this.displacements.filter(({ inStep }) => inStep));
        return each((line, entries) => this.readBoundary(scope, card, line, entries));
      case 'CLOAD':
        return each((line, [target = '', freedom, value]) => {
          const axis = numberAt(line, freedom) - 1;
          if (![0, 1, 2].slice(0, this.dimension).includes(axis))
            return deck.skip(card, `*CLOAD on degree of freedom ${freedom}`);
          this.forces.push({
            ...this.nodesOf(scope, card, line, target),
            axis,
            value: numberAt(line, value, 0),
            inStep: true,
          });
        });
      case 'DLOAD':
      case 'DSLOAD':
        return this.readDistributed(scope, card);
      default:
        return deck.skip(card);
    }
  }

  private readProperty(card: Card): void {
    const material = [...this.materials.values()].at(-1) ?? refuse(card, `${titleOf(card)} needs a *MATERIAL above it`);
    if (card.keyword === 'PLASTIC')
      return void (material.yielding = readPlastic(card, (what) => this.deck.skip(card, what)) ?? material.yielding);
    const line = card.data[0] ?? refuse(card, `${titleOf(card)} has no data`);
    if (!/^iso/i.test(card.parameters.get('TYPE') ?? 'iso'))
      return this.deck.skip(card, 'elasticity that is not isotropic');
    if (card.data.length > 1) this.deck.skip(card, `all but the first temperature of ${titleOf(card)}`);
    const [first, second] = entriesOf(line);
    if (card.keyword === 'DENSITY') return void (material.density = numberAt(line, first) || undefined);
    const [E, nu] = [numberAt(line, first), numberAt(line, second, 0)];
    if (E > 0 && nu > -1 && nu < 0.5) Object.assign(material, { E, nu });
    else this.deck.skip(card, 'elasticity outside E > 0 and −1 < ν < 0.5');
  }

  private nodesOf(scope: Scope, card: Card, line: Line, target: string): Pick<NodalValue, 'set' | 'nodes'> {
    const all = this.deck.resolve(scope, 'node', line, target);
    const nodes = all.filter((node) => !this.unusable[node]);
    if (nodes.length < all.length) this.deck.skip(card, `${titleOf(card)} on reference points or transformed nodes`);
    return { set: this.deck.findSet(scope, 'node', target), nodes };
  }

  private readBoundary(scope: Scope, card: Card, line: Line, [target = '', first = '', last, given]: string[]): void {
    const named = HELD[first.toUpperCase()];
    const from = named ? 0 : numberAt(line, first);
    const to = named ? 0 : numberAt(line, last, from);
    if (from > 6) this.deck.skip(card, `*BOUNDARY on degree of freedom ${first}`);
    const axes = (named ?? [0, 1, 2].filter((k) => k + 1 >= from && k + 1 <= to)).filter((k) => k < this.dimension);
    const place = this.nodesOf(scope, card, line, target);
    const value = named ? 0 : numberAt(line, given, 0);
    for (const axis of axes) this.displacements.push({ ...place, axis, value, inStep: this.steps > 0 });
  }

  /** A later value replaces an earlier one. Values of a step grow with the loads; zeros and the others are supports. */
  private collectDisplacements(): void {
    const { displacements } = this;
    const final = new Map<number, number>();
    for (const { nodes, axis, value } of displacements) for (const node of nodes) final.set(3 * node + axis, value);
    for (const part of displacements)
      part.nodes = part.nodes.filter((node) => final.get(3 * node + part.axis) === part.value);
    const grows = ({ inStep, value }: NodalValue): boolean => inStep && value !== 0;
    const named = (values: (number | undefined)[]): object =>
      Object.fromEntries(values.flatMap((value, k) => (value === undefined ? [] : [[`u${'xyz'[k]}`, value]])));
    for (const { set, values } of this.bySet(displacements.filter((part) => !grows(part)), 'support')) this.supports.push({ set, ...named(values) }); // prettier-ignore
    for (const { set, values } of this.bySet(displacements.filter(grows), 'moved'))
      this.loads.push({ set, displacement: named(values) });
  }

  /** Values on whole named sets stay on them. Single nodes that have the same values are gathered into new sets. */
  private bySet(parts: readonly NodalValue[], stem: string): { set: NamedSet; values: (number | undefined)[] }[] {
    const targets = new Map<NamedSet | number, (number | undefined)[]>();
    for (const { set, nodes, axis, value } of parts) {
      for (const target of set && nodes.length && set.members.size === nodes.length ? [set] : nodes) {
        const values = targets.get(target) ?? [undefined, undefined, undefined];
        targets.set(target, values.with(axis, parts === this.forces ? (values[axis] ?? 0) + value : value));
      }
    }
    const found = new Map<NamedSet | string, { set: NamedSet; values: (number | undefined)[] }>();
    for (const [target, values] of targets) {
      const key = typeof target === 'number' ? values.join() : target;
      const set =
        found.get(key)?.set ??
        (typeof target === 'number' ? this.deck.addSet('node', `${stem} ${found.size + 1}`, []) : shown(target));
      if (typeof target === 'number') set.members.add(target);
      found.set(key, { set, values });
    }
    return [...found.values()];
  }

  private readDistributed(scope: Scope, card: Card): void {
    const { deck, dimension } = this;
    const pressed = new Map<number, NamedSet>();
    for (const line of card.data) {
      const [target = '', label = '', size, ...rest] = entriesOf(line);
      const kind = label.toUpperCase();
      const vector = (): [number, number, number?] => {
        const direction = [0, 1, 2].map((k) => numberAt(line, rest[k], 0));
        const [x, y, z] = direction.map(
          (value) =>
            (numberAt(line, size) * value) / (Math.hypot(...direction) || refuse(line, 'the load has no direction')),
        );
        return dimension === 3 ? [x, y, z] : [x, y];
      };
      const surface = deck.findSet(scope, 'surface', target);
      if (!surface && card.keyword === 'DSLOAD')
        deck.skip(card, `*DSLOAD on ${quote(target)}, which is no surface of the body`);
      else if (surface && kind === 'P') this.loads.push({ set: shown(surface), pressure: numberAt(line, size) });
      else if (surface && kind === 'TRVEC') this.loads.push({ set: shown(surface), traction: vector() });
      else if (/^P\d$/.test(kind)) {
        const pressure = numberAt(line, size);
        const sides = deck.sidesOf(scope, line, target, kind);
        let set = pressed.get(pressure);
        // Pressures on one side add up, so a side that comes again starts another load.
        if (!set || sides.some((side) => set?.members.has(side))) {
          pressed.set(pressure, (set = deck.addSet('surface', `pressure ${this.loads.length + 1}`, [])));
          this.loads.push({ set, pressure });
        }
        for (const side of sides) set.members.add(side);
      } else if (kind === 'GRAV') {
        const cells = (): Iterable<number> =>
          target ? deck.resolve(scope, 'element', line, target) : deck.cells.keys();
        const set =
          deck.findSet(scope, 'element', target) ?? deck.addSet('element', `gravity ${this.loads.length + 1}`, cells());
        this.loads.push({ set: shown(set), gravity: vector() });
      } else deck.skip(card, `${titleOf(card)} of type ${kind}`);
    }
  }
}

const shown = (set: NamedSet): NamedSet => Object.assign(set, { hidden: false });
