import { plainCurve } from '../../plain/curve';
import { useRegistry } from '../../support/registry';

const registry = useRegistry({ workers: false });
const REQUIRED = `query ($input: RequiredErpInput!) { requiredErp(input: $input) {
  erpDbk erpKw radiusKm effectiveHeightM recommendation { coverageType recommendedErpDbk } } }`;

test.each([
  ['A', 22, 75, 9.8, 13],
  ['B', 13, 37.5, 5.96, 10.27],
  ['C', 9, 37.5, -1.4, 4.35],
  ['D', 6, 20, -3.81, -0.65],
  ['E', 4.5, 20, -9.44, -7.45],
])(
  "type %s gets Art. 12's ERP beside Table 3's",
  async (coverageType, radiusKm, effectiveHeightM, erpDbk, recommendedErpDbk) => {
    const expected = { erpDbk, radiusKm, effectiveHeightM, recommendation: { coverageType, recommendedErpDbk } };
    expect(await registry.officer.get(REQUIRED, { input: { coverageType } })).toMatchObject(expected);
    expect(await registry.officer.get(REQUIRED, { input: { radiusKm } })).toMatchObject(expected);
  },
);

test('any radius, height and channel gets the ERP that puts 60 dBµV/m there', async () => {
  const answer = await registry.officer.get(REQUIRED, { input: { radiusKm: 31, effectiveHeightM: 240, channel: 14 } });
  const [median, tenth] = [50, 10].map((time) => plainCurve(473 + 1 / 7, time, 240, 31));
  expect(answer.erpDbk).toBeCloseTo(60 - (2 * median - tenth), 2);
  expect(answer.erpKw).toBeCloseTo(10 ** (answer.erpDbk / 10), 2);
  expect(answer.recommendation).toBeNull();
});

test.each([
  [{}, ['input']],
  [{ radiusKm: 9, coverageType: 'A' }, ['input']],
  [{ radiusKm: 0, channel: 70 }, ['input.radiusKm', 'input.effectiveHeightM', 'input.channel']],
])('%j is refused', async (input, paths) => {
  expect(await registry.officer.refusal(REQUIRED, { input })).toMatchObject({ code: 'BAD_USER_INPUT', paths });
});
