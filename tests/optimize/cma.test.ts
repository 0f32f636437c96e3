import { expect, test } from 'vitest';
import { Cma, recombinationWeights } from '../../main/optimize/auto/cma';
import { ranking } from '../../main/optimize/auto/evaluator';
import { Random } from '../../main/optimize/random';

function minimise(cost, size, generations, sigma = 1) {
  const cma = new Cma(size, recombinationWeights(32), sigma);
  const random = new Random('cma');
  const point = (row) => [...cma.points.subarray(row * size, (row + 1) * size)];
  for (let generation = 0; generation < generations; generation++) {
    cma.sample(random);
    cma.update(ranking(32, (row) => cost(point(row))));
  }
  const draw = () => (cma.sample(random), Array.from({ length: 32 }, (_, row) => point(row)));
  return { mean: [...cma.mean], draw };
}

const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));

test('the weights for λ = 10 are ln(5.5 / rank), scaled to add up to 1', () => {
  const weights = recombinationWeights(10).map((weight) => +weight.toFixed(4));
  expect(weights).toEqual([0.4563, 0.2708, 0.1622, 0.0852, 0.0255]);
});

test('a step size that starts far too small grows, and a distant minimum is reached', () => {
  const minimum = [20, -30, 10, 5, -15];
  const { mean } = minimise((x) => distance(x, minimum), 5, 80, 0.05);
  expect(distance(mean, minimum)).toBeLessThan(0.01);
});

test("Rosenbrock's curved valley is followed to (1, ..., 1)", () => {
  const rosenbrock = (x) =>
    x.slice(1).reduce((sum, next, i) => sum + 100 * (next - x[i] ** 2) ** 2 + (1 - x[i]) ** 2, 0);
  expect(distance(minimise(rosenbrock, 6, 200, 0.5).mean, Array(6).fill(1))).toBeLessThan(0.001);
});

test('on a quadratic, the covariance takes the shape of the inverse Hessian', () => {
  // The valley runs along x = y and is 30 times as long as it is wide.
  const { mean, draw } = minimise(([x, y]) => (x + y - 2) ** 2 + 900 * (x - y) ** 2, 2, 20);
  const moves = Array.from({ length: 50 }, draw)
    .flat()
    .map(([x, y]) => [x - mean[0], y - mean[1]]);
  const extent = (sign) => Math.hypot(...moves.map(([x, y]) => x + sign * y));
  expect(Math.abs(Math.log2(extent(1) / extent(-1) / 30))).toBeLessThan(1);
});
