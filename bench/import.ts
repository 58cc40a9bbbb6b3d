// Imports 2,000 and 20,000 invented stations from one flat sheet: eight to a licence, and four licences to a licensee.
// Other sizes can be given as arguments.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { runImport } from '../src/exchange/imports/importer';
import { RECORDS_IMPORTER } from '../src/exchange/imports/records/records-importer';
import { SYSTEM } from '../src/platform/actor';
import { judge, timeMs, withScratchRegistry } from './support';

const TARGET = 12;
const MAX_MEMORY_MB = 1000;
const HEADER =
  'NIT;Titular;Sector;Licencia;Tipo de licencia;Canal;Fecha de otorgamiento;Área de servicio;Tipo de cobertura;' +
  'Centro del área;Estación;Tipo de estación;Latitud;Longitud;Altura (m);PER (kW)';

function rowOf(station: number): string {
  const license = Math.floor(station / 8);
  const [licensee, area] = [Math.floor(license / 4), Math.floor(license / 10)];
  const [latitude, longitude] = [-15 - (area % 20) * 0.2, -62 - (Math.floor(area / 20) % 20) * 0.2];
  const isMain = station % 8 === 0;
  return [
    [100_000 + licensee, `Titular ${licensee}`, 'Comercial'],
    [
      `L-${license}`,
      'Digital',
      14 + (license % 38),
      '19/07/2024',
      `Área ${area}`,
      'A',
      `${latitude.toFixed(1)} ${longitude.toFixed(1)}`,
    ],
    [`Estación ${station}`, isMain ? 'Principal' : 'Repetidora'],
    [(latitude + (station % 8) * 0.01).toFixed(4), longitude.toFixed(4), 40, isMain ? 10 : '0,5'],
  ]
    .flat()
    .join(';');
}

function measure(count: number) {
  return withScratchRegistry({}, async (runtime) => {
    const bytes = Buffer.from([HEADER, ...Array.from({ length: count }, (_, index) => rowOf(index))].join('\r\n'));
    const request = { actor: SYSTEM, fileName: 'bench.csv', bytes, options: {}, isDryRun: false, onProgress() {} };
    const delay = monitorEventLoopDelay();
    delay.enable();
    const ms = await timeMs(async () => {
      const { counts, problems } = await runImport(runtime, RECORDS_IMPORTER, request, 'en');
      if (counts.station?.created !== count || problems.length > 0) throw new Error(JSON.stringify(problems[0]));
    });
    delay.disable();
    console.log(`${count} stations: ${(ms / 1000).toFixed(1)} s; longest pause ${(delay.max / 1e6).toFixed(0)} ms`);
    return ms;
  });
}

async function main() {
  const [small = 2000, large = small * 10] = process.argv.slice(2).map(Number);
  const [smallMs, largeMs] = [await measure(small), await measure(large)];
  judge(`${large} against ${small}`, largeMs / smallMs, 'at most', (TARGET * large) / small / 10);
  const peakMb = process.resourceUsage().maxRSS / 1024;
  judge(`Peak memory of this process, ${peakMb.toFixed(0)} MB, against 1 GB`, peakMb / MAX_MEMORY_MB, 'at most', 1);
}

void main();
