// Cytoscape draws the boxes and links and handles the pointer. The text on the cards is HTML on top.
import cytoscape, {
  type Core,
  type EdgeSingular,
  type NodeSingular,
  type StylesheetJson,
} from 'cytoscape';
import { serviceVerdict } from '../../main/present/verdicts';
import { token } from '../ui/theme';
import { CARD, routeOf, type Point, type Positions } from './layout';
import { needsSupplier, type NetworkNode } from './nodes';

/** Below this zoom the cards' text is too small to read, and there may be thousands in view. */
export const READABLE_ZOOM = 0.42;

export const codeOf = (element: NodeSingular | EdgeSingular): string => element.id().slice(1);
export const nodeFor = (cy: Core, id: string): NodeSingular => cy.getElementById(`n${id}`);

export function createGraph(container: HTMLElement): Core {
  return cytoscape({
    container,
    layout: { name: 'preset' },
    minZoom: 0.02,
    maxZoom: 2,
    boxSelectionEnabled: true,
  });
}

export function graphStyle(): StylesheetJson {
  const tinted = (tone: string): object => ({
    'border-color': token(tone),
    'background-color': token(`${tone}-soft`),
  });
  const rules: Record<string, object> = {
    core: {
      'active-bg-opacity': 0,
      'selection-box-color': token('accent'),
      'selection-box-border-color': token('accent'),
      'selection-box-opacity': 0.15,
    },
    node: {
      ...CARD,
      shape: 'round-rectangle',
      'background-color': token('surface'),
      'border-color': token('border-strong'),
      'border-width': 1,
      'overlay-opacity': 0,
    },
    'node.far': { 'background-color': token('series-muted'), 'border-width': 0 },
    'node.far[state = "met"]': { 'background-color': token('good') },
    'node.far[state = "close"]': { 'background-color': token('warn-fill') },
    'node[state = "absent"]': { 'border-style': 'dashed', 'background-opacity': 0.4 },
    'node[state = "fault"]': { 'border-color': token('bad'), 'border-width': 1.5 },
    'node.far[state = "fault"]': { 'background-color': token('bad') },
    'node:selected': { ...tinted('accent'), 'border-width': 2 },
    'node.far:selected': { 'background-color': token('accent') },
    'node.accepts': { ...tinted('good'), 'border-width': 2.5 },
    'node.refuses': { ...tinted('bad'), 'border-width': 2.5 },
    edge: {
      width: 1.5,
      'curve-style': 'straight',
      'line-color': token('series-muted'),
      'target-arrow-color': token('series-muted'),
      'target-arrow-shape': 'triangle',
      'arrow-scale': 0.8,
      'overlay-opacity': 0,
    },
    'edge[?bent]': {
      'curve-style': 'round-segments',
      'edge-distances': 'node-position',
      'segment-weights': 'data(weights)',
      'segment-distances': 'data(distances)',
      'segment-radii': 8,
    },
    'edge:selected': {
      width: 2.5,
      'line-color': token('accent'),
      'target-arrow-color': token('accent'),
      'z-index': 1,
    },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style })) as StylesheetJson;
}

function stateOf(node: NetworkNode, isStale: boolean): string {
  const { stocked, hasError, result } = node;
  if (!stocked) return 'absent';
  if (hasError || needsSupplier(node)) return 'fault';
  if (isStale || result?.serviceTarget === undefined) return 'plain';
  return { good: 'met', warn: 'close', bad: 'fault', muted: 'plain' }[serviceVerdict(result).tone];
}

/** Cytoscape wants each corner as a share of the straight line and a distance from it. */
function setRoute(edge: EdgeSingular, isStacked: boolean): void {
  const [from, to] = [edge.source().position(), edge.target().position()];
  const corners = routeOf(from, to, isStacked);
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy);
  const weights = corners.map(({ x, y }) => ((x - from.x) * dx + (y - from.y) * dy) / length ** 2);
  const distances = corners.map(({ x, y }) => ((y - from.y) * dx - (x - from.x) * dy) / length);
  if (`${[weights, distances]}` === `${[edge.data('weights'), edge.data('distances')]}`) return;
  edge.data({ bent: corners.length > 0, weights, distances });
}

/** Lays the links out of these suppliers anew. */
export function routeLinks(suppliers: cytoscape.NodeCollection): void {
  suppliers.forEach((supplier) => {
    const links = supplier.outgoers('edge').toArray() as EdgeSingular[];
    const ends = links
      .map((link) => ({ link, ...link.target().position() }))
      .sort((a, b) => a.y - b.y);
    const unstacked: Point[] = [];
    for (const end of ends) {
      const isStacked = unstacked.some(
        ({ x, y }) => Math.abs(x - end.x) < CARD.width / 2 && y < end.y,
      );
      if (!isStacked && end.y > supplier.position().y) unstacked.push(end);
      setRoute(end.link, isStacked);
    }
  });
}

/** Changes only what differs, so that an edit to a large network redraws little. */
export function syncGraph(
  cy: Core,
  nodes: Map<string, NetworkNode>,
  positions: Positions,
  isStale: boolean,
): void {
  cy.batch(() => {
    cy.edges()
      .filter((edge) => nodes.get(codeOf(edge))?.facility.supplier !== codeOf(edge.source()))
      .remove();
    cy.nodes()
      .filter((node) => !nodes.has(codeOf(node)))
      .remove();

    const added: cytoscape.ElementDefinition[] = [];
    const classes = cy.zoom() < READABLE_ZOOM ? 'far' : '';
    for (const [id, shown] of nodes) {
      const node = nodeFor(cy, id);
      const position = { x: 0, y: 0, ...positions.get(id) };
      const state = stateOf(shown, isStale);
      if (node.empty())
        added.push({ group: 'nodes', data: { id: `n${id}`, state }, position, classes });
      else {
        if (node.data('state') !== state) node.data({ state });
        if (node.position().x !== position.x || node.position().y !== position.y)
          node.position(position);
      }
      const { supplier } = shown.facility;
      if (supplier !== undefined && nodes.has(supplier) && cy.getElementById(`e${id}`).empty()) {
        added.push({
          group: 'edges',
          data: { id: `e${id}`, source: `n${supplier}`, target: `n${id}` },
        });
      }
    }
    cy.add(added);
    routeLinks(cy.nodes());
  });
}

export function syncSelection(cy: Core, ids: string[]): void {
  const wanted = new Set(ids);
  cy.batch(() => {
    cy.nodes(':selected')
      .filter((node) => !wanted.has(codeOf(node)))
      .unselect();
    for (const id of ids) nodeFor(cy, id).select();
  });
}

/** Shows these points as large as they fit, but never larger than life. */
export function fitTo(cy: Core, points: Point[]): void {
  if (points.length === 0) return void cy.viewport({ zoom: 1, pan: { x: cy.width() / 2, y: 80 } });
  const [[left, right], [top, bottom]] = (['x', 'y'] as const).map((axis) => {
    const sorted = Float64Array.from(points, (point) => point[axis]).sort();
    return [sorted[0], sorted[sorted.length - 1]];
  });
  const fitting = Math.min(
    1,
    (cy.width() - 48) / (right - left + CARD.width),
    (cy.height() - 96) / (bottom - top + CARD.height),
  );
  const zoom = Math.max(cy.minZoom(), fitting);
  cy.viewport({
    zoom,
    pan: {
      x: (cy.width() - zoom * (left + right)) / 2,
      y: (cy.height() - zoom * (top + bottom)) / 2,
    },
  });
}
