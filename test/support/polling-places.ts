import fs from 'node:fs';

/** The voters of `population/recintos-2025.csv`, whose last three columns are latitude, longitude and voters. */
export function readPollingPlaces(file: string) {
  const rows = fs.readFileSync(file, 'utf8').trim().split('\n').slice(1);
  return rows
    .map((row) => row.split(',').slice(-3).map(Number))
    .map(([latitude, longitude, people]) => ({ latitude, longitude, people }));
}
