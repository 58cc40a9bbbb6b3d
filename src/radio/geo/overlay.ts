// Union, intersection and difference of areas.
import {
  booleanOpWithPolyTree,
  ClipType,
  EndType,
  FillRule,
  inflatePaths,
  JoinType,
  type Path64,
  type PolyPath64,
  PolyTree64,
} from 'clipper2-ts';
import type { MultiPolygon, Position } from 'geojson';
import { type Area, polygonsOf } from './polygon';

/** Whole units of about 1 cm, as boundaries are kept. */
const UNITS_PER_DEGREE = 1e7;

function pathsOf(areas: readonly Area[]): Path64[] {
  const whole = (degrees: number): number => Math.round(degrees * UNITS_PER_DEGREE);
  return areas
    .flatMap(polygonsOf)
    .flatMap((rings) => rings.map((ring) => ring.slice(1).map(([x, y]) => ({ x: whole(x), y: whole(y) }))));
}

const childrenOf = (node: PolyPath64): PolyPath64[] =>
  Array.from({ length: node.count }, (_, index) => node.child(index));

function ringOf({ poly }: PolyPath64): Position[] {
  return [...poly!, poly![0]].map(({ x, y }) => [x / UNITS_PER_DEGREE, y / UNITS_PER_DEGREE]);
}

/** Shells hold holes, which hold the shells of islands. */
function polygonsUnder(node: PolyPath64): Position[][][] {
  return childrenOf(node).flatMap((shell) => {
    const holes = childrenOf(shell);
    return [[shell, ...holes].map(ringOf), ...holes.flatMap(polygonsUnder)];
  });
}

/** The areas must be wound as RFC 7946 asks, and the result is. */
function overlay(operation: ClipType, subjects: readonly Area[], clips: readonly Area[]): MultiPolygon {
  const tree = new PolyTree64();
  booleanOpWithPolyTree(operation, pathsOf(subjects), pathsOf(clips), tree, FillRule.NonZero);
  return { type: 'MultiPolygon', coordinates: polygonsUnder(tree) };
}

export const unionOf = (areas: readonly Area[]): MultiPolygon => overlay(ClipType.Union, areas, []);

export const subtract = (area: Area, others: readonly Area[]): MultiPolygon =>
  overlay(ClipType.Difference, [area], others);

/** The part of an area that is inside any of the others. */
export const intersect = (area: Area, others: readonly Area[]): MultiPolygon =>
  overlay(ClipType.Intersection, [area], others);

/** The area and all that lies within so many degrees of it. */
export function widen(area: Area, degrees: number): MultiPolygon {
  const paths = inflatePaths(pathsOf([area]), degrees * UNITS_PER_DEGREE, JoinType.Round, EndType.Polygon);
  const tree = new PolyTree64();
  booleanOpWithPolyTree(ClipType.Union, paths, [], tree, FillRule.NonZero);
  return { type: 'MultiPolygon', coordinates: polygonsUnder(tree) };
}
