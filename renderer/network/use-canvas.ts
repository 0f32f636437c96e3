import type { Core, EventObject, NodeSingular } from 'cytoscape';
import { onMounted, onScopeDispose, shallowRef, watch, watchEffect, type Ref } from 'vue';
import { useDocument } from '../document/store';
import { useSize } from '../ui/dom';
import {
  codeOf,
  createGraph,
  fitTo,
  graphStyle,
  nodeFor,
  READABLE_ZOOM,
  routeLinks,
  syncGraph,
  syncSelection,
} from './graph';
import { CARD, type Point, type Positions } from './layout';
import type { Link, Network } from './network-actions';

export interface Canvas {
  viewport: Ref<Point & { zoom: number }>;
  size: { width: number; height: number };
  /** Where facilities are while they are being dragged. */
  dragged: Ref<Positions>;
  /** The link that letting go now would make. */
  pendingLink: Ref<Link | undefined>;
  /** The codes of the facilities at the end of the selected links. */
  selectedLinks: Ref<string[]>;
  /** The place in the network under the pointer; undefined outside the canvas. */
  pointAt: (event: MouseEvent) => Point | undefined;
  facilityAt: (point: Point | undefined) => string | undefined;
  /** Outlines the facility under the pointer as one that accepts or refuses. */
  markTarget: (id: string | undefined, link?: Link) => void;
  fit: (ids?: string[]) => void;
  /** Like `fit`, but only if they cannot be read where they are. */
  bringIntoView: (ids: string[]) => void;
  zoomBy: (factor: number) => void;
}

/** Keeps a Cytoscape graph and the document in step. */
export function useCanvas(
  container: Readonly<Ref<HTMLElement | null>>,
  network: Network,
  onOpen: () => void,
): Canvas {
  const doc = useDocument();
  const { nodes, positions } = network;
  const size = useSize(container);
  const viewport = shallowRef({ x: 0, y: 0, zoom: 1 });
  const dragged = shallowRef<Positions>(new Map());
  const pendingLink = shallowRef<Link>();
  const selectedLinks = shallowRef<string[]>([]);
  let cy: Core;

  const pointsOf = (ids: string[]): Point[] => ids.flatMap((id) => positions.value.get(id) ?? []);
  const fit = (ids = [...nodes.value.keys()]): void => fitTo(cy, pointsOf(ids));
  const sync = (): void => syncGraph(cy, nodes.value, positions.value, doc.resultIsStale);

  function facilityAt(point: Point | undefined): string | undefined {
    const covers = ([id, { x, y }]: [string, Point]): boolean =>
      !!point &&
      !dragged.value.has(id) &&
      Math.abs(x - point.x) <= CARD.width / 2 &&
      Math.abs(y - point.y) <= CARD.height / 2;
    return [...positions.value].findLast(covers)?.[0];
  }

  let marked: NodeSingular | undefined;
  function markTarget(id: string | undefined, link?: Link): void {
    marked?.removeClass('accepts refuses');
    marked = id === undefined ? undefined : nodeFor(cy, id);
    marked?.addClass(link && network.refusalOf(link) ? 'refuses' : 'accepts');
    pendingLink.value = link;
  }

  /** Cytoscape reports each of many elements in turn; this runs once, after the last. */
  function once(action: () => void): () => void {
    let isQueued = false;
    return () => {
      if (isQueued) return;
      isQueued = true;
      queueMicrotask(() => {
        isQueued = false;
        if (!cy.destroyed()) action();
      });
    };
  }

  function followDrags(): void {
    const moving = new Set<NodeSingular>();
    let pointer: Point | undefined;
    const onDrag = once(() => {
      dragged.value = new Map([...moving].map((node) => [codeOf(node), { ...node.position() }]));
      const all = [...moving].reduce((nodes, node) => nodes.merge(node), cy.collection());
      cy.batch(() => routeLinks(all.union(all.incomers()).nodes()));
      const [only, another] = dragged.value.keys();
      const target = another === undefined ? facilityAt(pointer) : undefined;
      markTarget(target, target === undefined ? undefined : network.linkByDrop(only, target));
    });
    const onDrop = once(() => {
      const [link, moved] = [pendingLink.value, dragged.value];
      moving.clear();
      dragged.value = new Map();
      markTarget(undefined);
      if (link) network.link(link);
      else network.move(moved);
      sync();
    });
    cy.on('tapdrag', ({ position }) => (pointer = position));
    cy.on('drag', 'node', ({ target }: EventObject) => {
      moving.add(target);
      onDrag();
    });
    cy.on('dragfree', 'node', onDrop);
  }

  onMounted(() => {
    cy = createGraph(container.value as HTMLElement);
    watchEffect(() => cy.style(graphStyle()));
    watchEffect(sync);
    // After `sync`, or a facility that has just been added would lose its selection.
    watchEffect(() => syncSelection(cy, doc.selection), { flush: 'post' });
    watch(size, () => cy.resize());
    watch([() => doc.loads, () => size.width > 0], () => fit(), { flush: 'post' });
    followDrags();
    cy.on('viewport', () => {
      const [wasFar, isFar] = [viewport.value.zoom, cy.zoom()].map((zoom) => zoom < READABLE_ZOOM);
      if (wasFar !== isFar) cy.nodes().toggleClass('far', isFar);
      viewport.value = { ...cy.pan(), zoom: cy.zoom() };
    });
    cy.on(
      'select unselect remove',
      once(() => {
        selectedLinks.value = cy.edges(':selected').map(codeOf);
        const ids = cy.nodes(':selected').map(codeOf);
        const known = new Set(doc.selection);
        if (ids.length !== known.size || ids.some((id) => !known.has(id))) doc.selection = ids;
      }),
    );
    cy.on('dbltap', 'node', ({ target, originalEvent }: EventObject) => {
      // Cytoscape takes any two quick clicks for a double one, even on different cards.
      if (originalEvent.shiftKey) return;
      doc.selection = [codeOf(target)];
      if (cy.zoom() < READABLE_ZOOM) fit(doc.selection);
      else onOpen();
    });
    fit();
  });
  onScopeDispose(() => cy?.destroy());

  return {
    viewport,
    size,
    dragged,
    pendingLink,
    selectedLinks,
    facilityAt,
    markTarget,
    fit,
    pointAt({ clientX, clientY }) {
      const { left = 0, top = 0 } = container.value?.getBoundingClientRect() ?? {};
      const [x, y] = [clientX - left, clientY - top];
      if (x < 0 || y < 0 || x > size.width || y > size.height) return undefined;
      return { x: (x - viewport.value.x) / cy.zoom(), y: (y - viewport.value.y) / cy.zoom() };
    },
    bringIntoView(ids) {
      const { x1, x2, y1, y2 } = cy.extent();
      const isInView = ({ x, y }: Point): boolean =>
        x - CARD.width / 2 > x1 &&
        x + CARD.width / 2 < x2 &&
        y - CARD.height / 2 > y1 &&
        y + CARD.height < y2;
      if (cy.zoom() >= READABLE_ZOOM && pointsOf(ids).every(isInView)) return;
      fit(nodes.value.size <= 12 ? undefined : ids);
    },
    zoomBy: (factor) =>
      void cy.zoom({
        level: cy.zoom() * factor,
        renderedPosition: { x: size.width / 2, y: size.height / 2 },
      }),
  };
}
