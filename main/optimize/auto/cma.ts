// CMA-ES (Hansen and Ostermeier 2001) with the covariance held as its Cholesky factor (Krause,
// Arbonès and Igel 2016). It learns the slopes and ridges of a cost from rankings alone.
// Names and learning rates are the standard ones: c_σ, c_c, c_1, c_μ, d_σ, p_σ, p_c and μ_eff.
import type { Random } from '../random';
import { clamp } from '../statistics';
import { tuning } from '../tuning';

const norm = (vector: Float64Array): number => Math.hypot(...vector);

/** For the better half of a population, best first. They add up to 1. */
export function recombinationWeights(population: number): number[] {
  const raw = Array.from(
    { length: population / 2 },
    (_, rank) => Math.log((population + 1) / 2) - Math.log(rank + 1),
  );
  const total = raw.reduce((sum, weight) => sum + weight);
  return raw.map((weight) => weight / total);
}

export class Cma {
  readonly mean: Float64Array;
  /** [candidate][variable]: the points of this generation. */
  readonly points: Float64Array;
  private readonly normals: Float64Array;
  private readonly covariance: Float64Array;
  private readonly factor: Float64Array;
  private readonly pSigma: Float64Array;
  private readonly pC: Float64Array;
  private readonly muEff: number;

  constructor(
    readonly size: number,
    private readonly weights: readonly number[],
    private sigma: number,
  ) {
    const vector = (length = size): Float64Array => new Float64Array(length);
    this.mean = vector();
    this.pSigma = vector();
    this.pC = vector();
    this.points = vector(2 * weights.length * size);
    this.normals = vector(this.points.length);
    this.covariance = vector(size * size).map((_, at) => (at % (size + 1) === 0 ? 1 : 0));
    this.factor = this.covariance.slice();
    this.muEff = 1 / weights.reduce((sum, weight) => sum + weight * weight, 0);
  }

  /** Fills `points`, in mirrored pairs. */
  sample(random: Random): void {
    const { size, normals, points, factor, mean, sigma } = this;
    for (let at = 0; at < points.length; at += 2 * size) {
      for (let i = 0; i < size; i++) {
        normals[at + i] = random.normal();
        normals[at + size + i] = -normals[at + i];
        let offset = 0;
        for (let k = 0; k <= i; k++) offset += factor[i * size + k] * normals[at + k];
        points[at + i] = mean[i] + sigma * offset;
        points[at + size + i] = mean[i] - sigma * offset;
      }
    }
  }

  /** `ranking` lists the candidates from best to worst. */
  update(ranking: ArrayLike<number>): void {
    const { size: n, muEff: mu, weights, mean, covariance, pSigma, pC } = this;
    const cSigma = (mu + 2) / (n + mu + 5);
    const cC = (4 + mu / n) / (n + 4 + (2 * mu) / n);
    const c1 = 2 / ((n + 1.3) ** 2 + mu);
    const cMu = Math.min(1 - c1, (2 * (mu - 2 + 1 / mu)) / ((n + 2) ** 2 + mu));

    const shift = new Float64Array(n);
    const normalShift = new Float64Array(n);
    const move = new Float64Array(n);
    for (let at = 0; at < n * n; at++) covariance[at] *= 1 - c1 - cMu;
    for (let rank = 0; rank < weights.length; rank++) {
      const first = ranking[rank] * n;
      for (let i = 0; i < n; i++) {
        move[i] = (this.points[first + i] - mean[i]) / this.sigma;
        shift[i] += weights[rank] * move[i];
        normalShift[i] += weights[rank] * this.normals[first + i];
        const weighted = cMu * weights[rank] * move[i];
        for (let k = 0; k <= i; k++) covariance[i * n + k] += weighted * move[k];
      }
    }
    const cumulate = (rate: number, old: number, latest: number): number =>
      (1 - rate) * old + Math.sqrt(rate * (2 - rate) * mu) * latest;
    for (let i = 0; i < n; i++) {
      mean[i] += this.sigma * shift[i];
      pSigma[i] = cumulate(cSigma, pSigma[i], normalShift[i]);
      pC[i] = cumulate(cC, pC[i], shift[i]);
      for (let k = 0; k <= i; k++) {
        covariance[i * n + k] += c1 * pC[i] * pC[k];
      }
    }

    const expectedLength = Math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n));
    const dSigma = 1 + cSigma + 2 * Math.max(0, Math.sqrt((mu - 1) / (n + 1)) - 1);
    const growth = Math.exp((cSigma / dSigma) * (norm(pSigma) / expectedLength - 1));
    const { least, most } = tuning.cma.sigma;
    this.sigma = clamp(this.sigma * growth, least, most);
    this.factorise();
  }

  private factorise(): void {
    const { size: n, covariance, factor } = this;
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) {
        let rest = covariance[i * n + j];
        for (let k = 0; k < j; k++) rest -= factor[i * n + k] * factor[j * n + k];
        factor[i * n + j] = i === j ? Math.sqrt(Math.max(rest, 1e-10)) : rest / factor[j * n + j];
      }
    }
  }
}
