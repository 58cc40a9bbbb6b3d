import { Problems } from '../../../../platform/problems';
import { outsideBolivia } from '../../../../platform/records/check-location';
import type { Values } from '../../../../platform/records/record';
import { changeRecord, createRecord } from '../../../../platform/records/save';
import { isInBolivia } from '../../../../radio/geo/bolivia';
import { round } from '../../../../radio/geo/location';
import { areaKm2, locationOf, polygonsOf } from '../../../../radio/geo/polygon';
import { FileError, type Importer, type ImportRequest } from '../../importer';
import { DEPARTMENTS_BY_CODE, requiredTextOf, textOf } from '../properties';
import { changeOf } from '../report-change';
import { areasOf, UTM_ZONE_OPTION } from '../shapes/in-thread';
import type { FileArea } from '../shapes/read-areas';
import type { Properties } from '../shapes/shape';
import { Municipality, MUNICIPALITY } from './municipality.entity';
import { readMunicipalityCode } from './municipality.service';

const CODES = ['código INE', 'cod_ine', 'INE code', 'cod_mun', 'c_ut', 'código', 'code'];
const CODE_PARTS = ['idep', 'iprov', 'imun'];
const NAMES = ['municipio', 'nombre_mun', 'nom_mun', 'municipality', 'nombre', 'name'];
// A shapefile cuts names to ten letters.
const PROVINCES = ['provincia', 'nombre_prov', 'nombre_pro', 'nom_prov', 'province'];

function codeOf(properties: Properties, codeProperty: string | undefined): string {
  const parts = CODE_PARTS.map((part) => textOf(properties, [part])?.padStart(2, '0'));
  const text =
    !codeProperty && parts.every(Boolean)
      ? parts.join('')
      : requiredTextOf(properties, codeProperty ? [codeProperty] : CODES, 'codeProperty');
  const code = readMunicipalityCode(text);
  if (code) return code;
  const shown = JSON.stringify(text.slice(0, 40));
  throw new FileError({
    es: `${shown} no es un código INE de seis dígitos, como 020101`,
    en: `${shown} is not an INE code of six digits, such as 020101`,
  });
}

function valuesOf({ properties, boundary }: FileArea, options: ImportRequest['options']): Values<Municipality> {
  const problems = new Problems();
  const code = codeOf(properties, options.codeProperty);
  const names = options.nameProperty ? [options.nameProperty] : NAMES;
  const name = problems.at('name').text(requiredTextOf(properties, names, 'nameProperty'));
  const province = problems.at('province').optionalText(textOf(properties, PROVINCES));
  const stray = polygonsOf(boundary)
    .map(([shell]) => locationOf(shell[0]))
    .find((vertex) => !isInBolivia(vertex));
  if (stray) problems.at('boundary').add(outsideBolivia(stray));
  problems.throwIfAny();
  const department = DEPARTMENTS_BY_CODE[Number(code.slice(0, 2)) - 1];
  return { code, name, province, department, boundary, areaKm2: round(areaKm2(boundary), 3) };
}

export const MUNICIPALITIES_IMPORTER: Importer = {
  kind: 'municipalities',
  description: 'municipalities from GeoJSON, KML, KMZ or a zipped shapefile',
  permission: 'administer',
  options: {
    codeProperty: 'the property that holds the INE code',
    nameProperty: 'the property that holds the name',
    ...UTM_ZONE_OPTION,
  },
  async run(job) {
    const areas = await areasOf(job);
    await job.write(async (tx) => {
      const codes = new Set<string>();
      for (const [index, area] of areas.entries()) {
        await job.attempt(area.place, async () => {
          const values = valuesOf(area, job.request.options);
          const { code } = values;
          if (codes.has(code))
            throw new FileError({ es: `el código ${code} figura dos veces`, en: `the code ${code} occurs twice` });
          codes.add(code);
          const before = await tx.manager.findOneBy(Municipality, { code });
          const after = before
            ? await changeRecord(tx, MUNICIPALITY, before, values)
            : await createRecord(tx, MUNICIPALITY, values);
          job.change({
            ...area.place,
            ...changeOf(before, after),
            record: 'municipality',
            label: `${code} ${after.name}`,
          });
        });
        job.request.onProgress(index + 1, areas.length);
      }
    });
  },
};
