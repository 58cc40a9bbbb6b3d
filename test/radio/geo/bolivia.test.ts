import { isInBolivia } from '../../../src/radio/geo/bolivia';

test.each([
  ['La Paz', -16.4957, -68.1336],
  ['Santa Cruz', -17.7833, -63.1821],
  ['Cobija', -11.0267, -68.7692],
  ['Guayaramerín', -10.8258, -65.3581],
  ['Puerto Quijarro', -19.0078, -57.7156],
  ['Bermejo', -22.7322, -64.3425],
  ['Villazón', -22.0866, -65.5942],
  ['Copacabana', -16.1667, -69.0861],
])('%s is in Bolivia', (_, latitude, longitude) => {
  expect(isInBolivia({ latitude, longitude })).toBe(true);
});

test.each([
  ['Arica', -18.4783, -70.3126],
  ['Puno', -15.8402, -70.0219],
  ['Filadelfia, in the Paraguayan Chaco,', -22.34, -60.03],
  ['La Paz with its coordinates swapped', -68.1336, -16.4957],
  ['La Paz without the sign of its latitude', 16.4957, -68.1336],
  ['0, 0', 0, 0],
])('%s is not in Bolivia', (_, latitude, longitude) => {
  expect(isInBolivia({ latitude, longitude })).toBe(false);
});
