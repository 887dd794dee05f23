import { TensorSeries } from "@kymo/tensor";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectClose } from "#testing/assertions";
import python from "../fixtures/radiation.json";
import { randomModes } from "../fixtures/random-modes";
import { anyRotor, times } from "../fixtures/rotors";
import {
  angularMomentumFlux,
  energyFlux,
  fixedFrequencyIntegral,
  ModesSeries,
  radiatedAngularMomentum,
  radiatedEnergy,
  rotateField,
} from "./index";

const read = (data, rest = {}) =>
  new ModesSeries(python.time, data, { spinWeight: -2, ellMin: 2, ...rest });
const [strain, news] = [read(python.strain), read(python.news)];

/** Modes that each go as `size` exp(-iωt), at uneven times from 0 to `end`. */
function tones(list, end, rest = {}, seconds = 1) {
  const time = Array.from({ length: 2001 }, (_, i) => end * (i / 2000) ** 1.1);
  const modes = list.map(({ ell, m, size, omega }) => {
    const re = time.map((t) => size * Math.cos(omega * t * seconds));
    const im = time.map((t) => -size * Math.sin(omega * t * seconds));
    return { ell, m, series: new TensorSeries(time, { re, im }, rest) };
  });
  return ModesSeries.fromModes(modes, { spinWeight: -2 });
}

describe("agreement with Python", () => {
  test.each(["scri", "sxs"])("the fluxes equal those of %s", (library) => {
    const expected = python[library];
    expectClose(energyFlux(strain).values, expected.energy, 1e-10);
    expectClose(energyFlux({ news }).values, expected.energyFromNews, 1e-10);
    expectClose(angularMomentumFlux(strain).toFlat().re, expected.angularMomentum, 1e-10);
    const withNews = angularMomentumFlux({ strain, news }).toFlat().re;
    expectClose(withNews, expected.angularMomentumWithNews, 1e-10);
  });

  test("the totals equal the integrals of sxs's fluxes", () => {
    expectClose([radiatedEnergy(strain)], [python.totals.energy], 1e-10);
    expectClose(radiatedAngularMomentum(strain), python.totals.angularMomentum, 1e-10);
  });
});

describe("closed forms", () => {
  test.each([2, -1, 3])("a tone with m = %d radiates E / J = ω / m", (m) => {
    const h = tones([{ ell: 3, m, size: 0.4, omega: 0.3 }], 50);
    const energy = (50 * (0.4 * 0.3) ** 2) / (16 * Math.PI);
    expect(radiatedEnergy(h) / energy).toBeCloseTo(1, 8);
    expectClose(radiatedAngularMomentum(h), [0, 0, (energy * m) / 0.3], 1e-9);
  });

  test("the Earth's orbit radiates the 196 W of the quadrupole formula, in any units", () => {
    const [G, c, sun, earth, a] = [6.6743e-11, 299792458, 1.9885e30, 5.972e24, 1.496e11];
    const mu = (sun * earth) / (sun + earth);
    const orbit = Math.sqrt((G * (sun + earth)) / a ** 3);
    const power = (32 * G * mu ** 2 * a ** 4 * orbit ** 6) / (5 * c ** 5);
    const size = (1000 * 8 * Math.sqrt(Math.PI / 5) * G * mu * (a * orbit) ** 2) / c ** 4;
    const list = [2, -2].map((m) => ({ ell: 2, m, size, omega: m * orbit }));
    const h = tones(list, 365, { unit: "mm", timescale: "day" }, 86400);
    expect(Math.round(power)).toBe(196);
    for (const waveform of [h, { strain: h, news: h.derivative({ targetUnit: "h" }) }]) {
      const [energy, torque] = [energyFlux(waveform), angularMomentumFlux(waveform)];
      expect([energy.unit, torque.unit]).toEqual(["W", "Nm"]);
      expect(energy.values[900] / power).toBeCloseTo(1, 8);
      expect((torque.re[2][900] * orbit) / power).toBeCloseTo(1, 8);
      expect(radiatedEnergy(waveform) / (power * 365 * 86400)).toBeCloseTo(1, 8);
    }
  });

  test("a rotation keeps the energy and turns the angular momentum as a vector", () => {
    const property = fc.property(anyRotor, fc.nat(1000), fc.nat(3), (r, seed, ellMin) => {
      const h = randomModes({ spinWeight: -2, ellMin, ellMax: 5, seed, time: python.time });
      const turned = rotateField(h, r);
      const inverse = r.map((x, k) => (k ? -x : x) / Math.hypot(...r) ** 2);
      const [, ...expected] = times(times(r, [0, ...radiatedAngularMomentum(h)]), inverse);
      expectClose(energyFlux(turned).values, energyFlux(h).values, 1e-11);
      expectClose(radiatedAngularMomentum(turned), expected, 1e-11);
    });
    fc.assert(property, { seed: 21, numRuns: 30 });
  });
});

describe("input", () => {
  test.each(["M", "m"])(
    "a strain in %s that is 100 times as large has 10,000 times the energy",
    (unit) => {
      const h = read(python.strain, { unit });
      expect(radiatedEnergy(h.multiply(100)) / radiatedEnergy(h)).toBeCloseTo(1e4, 6);
    },
  );

  test.each(["1", "1/M", "M^-2"])("a ψ4 in %s has G = c = 1 once it is integrated", (unit) => {
    const psi4 = tones([{ ell: 2, m: 2, size: 3, omega: 2 }], 10 * Math.PI, { unit });
    const [news, h] = ([1, 2] as const).map((order) =>
      fixedFrequencyIntegral(psi4, { order, cutoff: 0.2 }),
    );
    for (const wave of [h, { news }]) {
      expect(energyFlux(wave).values[1000]).toBeCloseTo(1.5 ** 2 / (16 * Math.PI), 3);
    }
    expect(() => energyFlux(news)).toThrow(/as \{ news \}/);
  });

  test.each(["1", "M", "M "])("the unit %s means G = c = 1", (unit) => {
    const h = read(python.strain, { unit });
    for (const flux of [energyFlux(h), energyFlux({ news: h.dot })]) {
      expect(flux.unit).toBeUndefined();
      expectClose(flux.values, python.scri.energy, 1e-10);
    }
  });

  test("the strain may be padded below ℓ = 2 when the news is not", () => {
    const padded = strain.add(randomModes({ spinWeight: -2, ellMax: 1, time: python.time }));
    const flux = angularMomentumFlux({ strain: padded, news }).toFlat().re;
    expectClose(flux, python.scri.angularMomentumWithNews, 1e-10);
  });

  test("NaN stays at its time in a flux, and makes the total NaN", () => {
    const holed = news.multiply([1, 1, Number.NaN, 1, 1, 1]);
    const missing = [...energyFlux({ news: holed }).values].map(Number.isNaN);
    expect(missing).toEqual([false, false, true, false, false, false]);
    expect(radiatedEnergy({ news: holed })).toBeNaN();
  });

  const metres = read(python.strain, { unit: "m" });
  test.each([
    [strain.bar, /spin weight 2; expected -2.*bar/],
    [{ strain, news: news.eth }, /news has spin weight -1/],
    [metres.dot, /unit m\/s.*\{ news \}/],
    [{ news: metres }, /news has the unit m;/],
    [read(python.strain, { unit: "M" }).ddot, /integrate ψ4/],
    [read(python.strain, { timescale: "ms" }), /timescale is ms/],
    [{ strain: metres, news }, /both or to neither/],
    [{ strain, news: news.trim({ start: 0 }) }, /different times/],
    [{ strain, news: news.truncateEll(3) }, /same modes/],
    [{ news }, /constant of integration/],
    [{ strain, nevs: news }, /"nevs"/],
    [strain.tensor, /expected a ModesSeries of strain/],
    [undefined, /expected a ModesSeries of strain/],
  ])("refuses bad waveform %#", (waveform, message) => {
    expect(() => angularMomentumFlux(waveform)).toThrow(message);
  });

  test("a total needs two times", () => {
    expect(() => radiatedEnergy({ news: news.trim({ end: -1 }) })).toThrow(/at least 2 times/);
  });
});
