import { ELEMENTS, type ElementName } from '../../model/elements';
import type { EmbeddedMesh } from '../../model/mesh';
import { GMSH_TYPES, unsupportedType } from './element-types';
import type { Scanner } from './scanner';

const KINDS = ['point', 'curve', 'surface', 'volume'];

/** Collects what the sections of a file hold, in either version of the format. */
export class MeshBuilder {
  /** By dimension and physical tag. */
  readonly names = new Map<string, string>();
  private readonly nodes: EmbeddedMesh['nodes'] = [];
  private readonly nodeIndices = new Map<number, number>();
  /** By type and nodes: version 2 repeats an element for each physical group that it is in. */
  private readonly cells = new Map<string, { element: ElementName; nodes: number[]; physicals: readonly number[] }>();

  constructor(private readonly scanner: Scanner) {}

  /** Reads the coordinates of a node. */
  readNode(tag: number): void {
    const { scanner } = this;
    const [x, y, z] = [scanner.real(), scanner.real(), scanner.real()];
    if (!Number.isFinite(x + y + z)) scanner.refuse(`node ${tag} has no finite position`);
    if (this.nodeIndices.has(tag)) scanner.refuse(`node ${tag} is given twice`);
    this.nodeIndices.set(tag, this.nodes.push(z ? [x, y, z] : [x, y]) - 1);
  }

  /** Reads the nodes of an element. */
  readCell(tag: number, type: number, physicals: readonly number[], readTag: () => number): void {
    const { scanner } = this;
    const { element, order } = GMSH_TYPES.get(type) ?? scanner.refuse(unsupportedType(type));
    const given = scanner.list(ELEMENTS[element].nodes, () => {
      const node = readTag();
      return this.nodeIndices.get(node) ?? scanner.refuse(`element ${tag} uses node ${node}, which is not in $Nodes`);
    });
    const key = `${type} ${given.toSorted((a, b) => a - b).join()}`;
    const repeated = this.cells.get(key);
    if (repeated) repeated.physicals = [...new Set([...repeated.physicals, ...physicals])];
    else this.cells.set(key, { element, nodes: order?.map((a) => given[a]) ?? given, physicals });
  }

  finish(): EmbeddedMesh {
    if (!this.cells.size) this.scanner.refuse('the file has no elements. Mesh the geometry before saving it');
    const blocks = new Map<string, EmbeddedMesh['blocks'][number]>();
    for (const { element, nodes, physicals } of this.cells.values()) {
      const key = `${element} ${physicals.join()}`;
      const { dimension } = ELEMENTS[element];
      const nameOf = (tag: number): string => this.names.get(`${dimension} ${tag}`) || `${KINDS[dimension]} ${tag}`;
      const block = blocks.get(key) ?? { element, groups: [...new Set(physicals.map(nameOf))], cells: [] };
      blocks.set(key, block);
      block.cells.push(nodes);
    }
    return { nodes: this.nodes, blocks: [...blocks.values()] };
  }
}
