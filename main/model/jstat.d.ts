// The part of jstat in use: the package has no types of its own.
declare module 'jstat' {
  const jStat: {
    gammaln(x: number): number;
    lowRegGamma(shape: number, x: number): number;
    ibeta(x: number, a: number, b: number): number;
    normal: {
      pdf(x: number, mean: number, sd: number): number;
      cdf(x: number, mean: number, sd: number): number;
      inv(p: number, mean: number, sd: number): number;
    };
    beta: { inv(p: number, a: number, b: number): number };
    gamma: { inv(p: number, shape: number, scale: number): number };
    studentt: {
      cdf(x: number, degrees: number): number;
      inv(p: number, degrees: number): number;
    };
  };
  export default jStat;
}
