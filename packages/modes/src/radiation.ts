// The formulas are those that scri and sxs use, from Ruiz and others (2008), arXiv:0707.4654.
import { KymoError, type Series } from "@kymo/core";
import type { TensorSeries } from "@kymo/tensor";
import { type Modes, modesOf } from "./columns";
import { holdsMode, listModes, modeIndex } from "./layout";
import { raise } from "./operators";
import { readWave, type StrainOrNews } from "./radiation-input";

/** In m/s. */
const SPEED_OF_LIGHT = 299_792_458;
/** In m³/(kg s²), from CODATA 2018. */
const GRAVITATIONAL_CONSTANT = 6.6743e-11;

/** c³ / 16πG */
function fluxFactor(isSI: boolean): number {
  return (isSI ? SPEED_OF_LIGHT ** 3 / GRAVITATIONAL_CONSTANT : 1) / (16 * Math.PI);
}

/** Adds `weight` times the product of two columns to `sum`. */
function addProduct(sum: Float64Array, weight: number, a: Float64Array, b: Float64Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += weight * a[i] * b[i];
}

function energyTensor(operation: string, wave: StrainOrNews): TensorSeries {
  const { news, isSI } = readWave(operation, wave);
  const { re, im } = modesOf(news);
  const flux = new Float64Array(news.nTimes);
  for (const column of [...re, ...im]) addProduct(flux, fluxFactor(isSI), column, column);
  return news.tensor.withColumns(
    { re: [flux], elementShape: [], timeAxis: 0 },
    { operation, name: "energy flux", unit: isSI ? "W" : undefined },
  );
}

/** `factor` times the imaginary part of ⟨news| L |strain⟩, as the columns x, y and z. */
function angularProduct(news: Modes, strain: Modes, factor: number): Float64Array[] {
  const [x, y, z] = [0, 1, 2].map(() => new Float64Array(strain.re[0].length));
  for (const [k, [ell, m]] of listModes(strain).entries()) {
    if (!holdsMode(strain, ell, m)) continue;
    const [re, im] = [strain.re[k], strain.im[k]];
    const own: number = modeIndex(news, ell, m);
    addProduct(z, factor * m, news.re[own], im);
    addProduct(z, -factor * m, news.im[own], re);
    // Lx = (L₊ + L₋) / 2 and Ly = (L₊ - L₋) / 2i, where L± moves m by one step.
    for (const step of [1, -1]) {
      if (Math.abs(m + step) > ell) continue;
      const weight: number = (factor * raise(ell, step * m)) / 2;
      addProduct(x, weight, news.re[own + step], im);
      addProduct(x, -weight, news.im[own + step], re);
      addProduct(y, -step * weight, news.re[own + step], re);
      addProduct(y, -step * weight, news.im[own + step], im);
    }
  }
  return [x, y, z];
}

function angularMomentumTensor(operation: string, wave: StrainOrNews): TensorSeries {
  const { strain, news, isSI } = readWave(operation, wave);
  if (!strain) {
    throw new KymoError(
      "invalid-data",
      `${operation}: the news alone does not fix the angular momentum, which depends on the constant of integration; pass { strain, news }, where the strain is news.int if it starts at 0`,
    );
  }
  const re: Float64Array[] = angularProduct(modesOf(news), modesOf(strain), fluxFactor(isSI));
  return strain.tensor.withColumns(
    { re, elementShape: [3], timeAxis: 0 },
    { operation, name: "angular momentum flux", unit: isSI ? "Nm" : undefined },
  );
}

/** The integral of each column's cubic spline over all times; NaN if the column has one. */
function totals(operation: string, flux: TensorSeries): number[] {
  if (flux.nTimes < 2) {
    throw new KymoError("invalid-data", `${operation}: a total needs at least 2 times`);
  }
  return flux.int.re.map((column, k) =>
    flux.re[k].some(Number.isNaN) ? Number.NaN : column[column.length - 1],
  );
}

/**
 * The power that a gravitational wave carries away, Σ|ḣₗₘ|² c³ / 16πG. It is in W if the strain times
 * the distance has a unit of length, and otherwise G = c = 1. NaN in any mode gives NaN at that time.
 */
export function energyFlux(wave: StrainOrNews): Series {
  return energyTensor("energyFlux", wave).toSeries();
}

/**
 * The angular momentum that a gravitational wave carries away in unit time, as time by x, y and z.
 * It is in Nm or has G = c = 1, as for `energyFlux`. It needs the strain; the news is optional.
 */
export function angularMomentumFlux(wave: StrainOrNews): TensorSeries {
  return angularMomentumTensor("angularMomentumFlux", wave);
}

/** The integral of `energyFlux` over all times, in J or with G = c = 1. Any NaN makes it NaN. */
export function radiatedEnergy(wave: StrainOrNews): number {
  return totals("radiatedEnergy", energyTensor("radiatedEnergy", wave))[0];
}

/** The integral of `angularMomentumFlux` over all times, in J·s or with G = c = 1. NaN spreads to it. */
export function radiatedAngularMomentum(wave: StrainOrNews): [x: number, y: number, z: number] {
  const operation = "radiatedAngularMomentum";
  const [x, y, z] = totals(operation, angularMomentumTensor(operation, wave));
  return [x, y, z];
}
