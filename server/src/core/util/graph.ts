import type { BitMatrix } from './bit-set';
import { IntList } from './int-list';

/** The successors of each node. */
export type Graph = readonly (readonly number[])[];

export function emptyLists<T = number>(count: number): T[][] {
  const lists: T[][] = [];
  for (let i = 0; i < count; i++) lists.push([]);
  return lists;
}

export interface Components {
  /** Nodes have the same number exactly when each reaches the other. */
  componentOf: Int32Array;
  /** Every node, component by component; a component comes after all that it reaches. */
  order: Int32Array;
}

/** A graph as a list of its edges. One of many thousands is far cheaper so than with an array for each node. */
export class Edges {
  readonly from = new IntList();
  readonly to = new IntList();

  constructor(public nodeCount: number) {}

  add(from: number, to: number): void {
    this.from.push(from);
    this.to.push(to);
  }
}

/** The successors of a node are the entries of `targets` from `start[node]` up to `start[node + 1]`. */
export interface Adjacency {
  start: Int32Array;
  targets: Int32Array;
}

export function adjacency({ nodeCount, from, to }: Edges): Adjacency {
  const start = new Int32Array(nodeCount + 1);
  const targets = new Int32Array(from.length);
  for (let edge = 0; edge < from.length; edge++) start[from.values[edge]]++;
  for (let node = 1; node <= nodeCount; node++) start[node] += start[node - 1];
  for (let edge = from.length - 1; edge >= 0; edge--) targets[--start[from.values[edge]]] = to.values[edge];
  return { start, targets };
}

/** Tarjan's strongly connected components, with explicit stacks. */
class ComponentFinder implements Components {
  readonly componentOf: Int32Array;
  readonly order: Int32Array;
  private readonly visitedAt: Int32Array;
  private readonly lowest: Int32Array;
  private readonly nextEdge: Int32Array;
  private readonly open: Int32Array;
  private readonly path: Int32Array;
  private clock = 0;
  private closed = 0;

  constructor(private readonly graph: Adjacency) {
    const size = graph.start.length - 1;
    this.componentOf = new Int32Array(size).fill(-1);
    this.order = new Int32Array(size);
    this.visitedAt = new Int32Array(size);
    this.lowest = new Int32Array(size);
    this.nextEdge = graph.start.slice();
    this.open = new Int32Array(size);
    this.path = new Int32Array(size);
    for (let root = 0; root < size; root++) if (this.visitedAt[root] === 0) this.search(root);
  }

  private search(root: number): void {
    const { componentOf, visitedAt, lowest, nextEdge, open, path } = this;
    const { start, targets } = this.graph;
    path[0] = root;
    for (let depth = 0; depth >= 0;) {
      const node = path[depth];
      if (visitedAt[node] === 0) {
        // The open nodes are those visited and not yet closed.
        open[this.clock - this.closed] = node;
        visitedAt[node] = lowest[node] = ++this.clock;
      }
      if (nextEdge[node] < start[node + 1]) {
        const successor = targets[nextEdge[node]];
        // The edge is looked at again on the way back, when the successor's lowest is known.
        if (visitedAt[successor] === 0) path[++depth] = successor;
        else {
          if (componentOf[successor] < 0 && lowest[successor] < lowest[node])
            lowest[node] = lowest[successor];
          nextEdge[node]++;
        }
        continue;
      }
      depth--;
      while (lowest[node] === visitedAt[node] && componentOf[node] < 0) {
        const member = open[this.clock - this.closed - 1];
        componentOf[member] = node;
        this.order[this.closed++] = member;
      }
    }
  }
}

export function components(graph: Graph): Components {
  const edges = new Edges(graph.length);
  graph.forEach((successors, node) => successors.forEach((successor) => edges.add(node, successor)));
  return new ComponentFinder(adjacency(edges));
}

/** DeRemer and Pennello's digraph: every node's set grows by the sets of all the nodes that it reaches. */
export function propagate(edges: Edges, sets: BitMatrix): void {
  const graph = adjacency(edges);
  const { start, targets } = graph;
  const { componentOf, order } = new ComponentFinder(graph);
  // A component's set is gathered in its root, which is last among its members.
  for (let index = 0, first = 0; index < order.length; index++) {
    const node = order[index];
    const root = componentOf[node];
    for (let edge = start[node]; edge < start[node + 1]; edge++) {
      if (componentOf[targets[edge]] !== root) sets.addRow(root, sets, targets[edge]);
    }
    if (node !== root) sets.addRow(root, sets, node);
    else {
      for (; first < index; first++) sets.addRow(order[first], sets, root);
      first++;
    }
  }
}

/** The edges of a shortest path from a node to one that is a goal; none if the node is a goal itself. */
export function shortestPath<Edge extends { to: number }>(
  from: number,
  edgesOf: (node: number) => Iterable<Edge>,
  isGoal: (node: number) => boolean,
): Edge[] | undefined {
  const cameBy = new Map<number, { edge: Edge; from: number } | undefined>([[from, undefined]]);
  for (const node of cameBy.keys()) {
    if (isGoal(node)) {
      const path: Edge[] = [];
      for (let step = cameBy.get(node); step; step = cameBy.get(step.from)) path.push(step.edge);
      return path.reverse();
    }
    for (const edge of edgesOf(node)) if (!cameBy.has(edge.to)) cameBy.set(edge.to, { edge, from: node });
  }
  return undefined;
}
