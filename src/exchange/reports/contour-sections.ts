// The maps, the antenna's pattern and the radials.
import type { SiteStudy } from '../../analysis/studies/study.entity';
import { type Area, boundsOf, locationOf, radialPolygon } from '../../radio/geo/polygon';
import { AntennaPattern } from '../../radio/propagation/antenna-pattern';
import { strongestElevationDeg, VerticalPattern } from '../../radio/propagation/vertical-pattern';
import { isProtected } from '../../regulation/protection';
import {
  type Column,
  type MapFigure,
  note,
  numberColumn,
  paragraph,
  type Section,
  subheading,
  table,
  textColumn,
} from './content';
import { figure, fixed, level } from './format';
import { neighborLabels, pointLabel } from './interference-section';
import type { TechnicalReportData } from './read-technical-data';

type Contour = SiteStudy['protectedContour'];

/** More would hide the station's own contours. The tables list them all. */
const MAX_MAPPED_NEIGHBORS = 12;
const RADIAL_STEP_DEG = 5;

const areaOf = ({ center, distancesKm }: Contour): Area => radialPolygon(center, distancesKm);

function cornersOf(area: Area): MapFigure['extent'] {
  const { west, south, east, north } = boundsOf(area);
  return [locationOf([west, south]), locationOf([east, north])];
}

export function mapSection(technical: TechnicalReportData): Section {
  const { station, study, licenseDetails, neighbors } = technical;
  const labels = neighborLabels(technical);
  const mapped = [...labels.keys()].slice(0, MAX_MAPPED_NEIGHBORS).map((id) => neighbors.get(id)!);
  const [inner, outer] = [areaOf(study.protectedContour), areaOf(study.interferingContour)];
  const serviceAreas = licenseDetails ? [licenseDetails.area.boundary] : [];
  const outlines: MapFigure['outlines'] = [
    ...serviceAreas.map((area) => ({ kind: 'serviceArea' as const, area })),
    ...mapped.flatMap(({ protectedContour }) =>
      protectedContour ? [{ kind: 'neighborContour' as const, area: areaOf(protectedContour) }] : [],
    ),
    { kind: 'interfering', area: outer },
    { kind: 'protected', area: inner },
  ];
  const marks: MapFigure['marks'] = [
    { kind: 'station', label: '', location: station.location },
    ...mapped.map(({ id, location }) => ({ kind: 'neighbor' as const, label: labels.get(id)!, location })),
    ...study.interference.flatMap(({ neighborId, marginDb, worstPoint }, index): MapFigure['marks'] =>
      mapped.some(({ id }) => id === neighborId)
        ? [{ kind: isProtected(marginDb) ? 'nearMiss' : 'conflict', label: pointLabel(index), location: worstPoint }]
        : [],
    ),
  ];
  const legend = {
    station: 'Estación estudiada',
    protected: `Contorno protegido, ${level(study.protectedContour)}`,
    interfering: `Contorno interferente, ${level(study.interferingContour)}`,
    serviceArea: 'Área de servicio',
    neighbor: 'Estación vecina (V)',
    neighborContour: 'Contorno protegido de una vecina',
    conflict: 'Peor punto (P), con interferencia',
    nearMiss: 'Peor punto (P), protegido',
  };
  const map = (title: string, extent: MapFigure['extent']): MapFigure => ({
    type: 'map',
    title,
    extent,
    outlines,
    marks,
    legend,
  });
  const omitted =
    labels.size > mapped.length ? ` Se dibujan las ${mapped.length} vecinas de menor margen, de ${labels.size}.` : '';
  return {
    title: 'Mapas',
    blocks: [
      map('Vista general', [
        ...[outer, inner, ...serviceAreas].flatMap(cornersOf),
        ...marks.map(({ location }) => location),
      ]),
      map('Detalle del contorno protegido', cornersOf(inner)),
      note(
        `WGS 84, proyección equirrectangular; la escala vale en la latitud central. Los rótulos V y P remiten a las tablas de interferencia.${omitted}`,
      ),
    ],
  };
}

export function patternSection({ station: { pattern, patternRotationDeg } }: TechnicalReportData): Section {
  const mounted = new AntennaPattern(pattern, patternRotationDeg);
  const attenuationsDb = Array.from({ length: 360 }, (_, azimuthDeg) => mounted.attenuationDb(azimuthDeg));
  return {
    title: 'Diagrama de radiación horizontal',
    blocks: [
      { type: 'pattern', attenuationsDb },
      note(
        pattern
          ? `Nivel respecto de la PER, con azimut desde el norte verdadero. Puntos declarados: ${pattern.length}; giro: ${figure(patternRotationDeg)}°.`
          : 'No se declaró un diagrama: la antena se estudia como omnidireccional.',
      ),
    ],
  };
}

/** Closer together just below the horizon, where the audience is. */
const TABLED_ELEVATIONS_DEG = [10, 5, 2, 1, 0, -1, -2, -3, -5, -10, -20, -45];

/** None for a station that declares no vertical pattern. */
export function verticalPatternSections({ station: { verticalPattern } }: TechnicalReportData): Section[] {
  if (!verticalPattern) return [];
  const pattern = new VerticalPattern(verticalPattern);
  const levels = table(
    [textColumn('Elevación', 2.4), ...TABLED_ELEVATIONS_DEG.map((degrees) => numberColumn(`${figure(degrees)}°`, 1))],
    [
      {
        cells: ['Atenuación (dB)', ...TABLED_ELEVATIONS_DEG.map((degrees) => fixed(pattern.attenuationDb(degrees), 1))],
      },
    ],
  );
  const explanation = note(
    `La elevación es positiva sobre el horizonte. Puntos declarados: ${verticalPattern.length}; haz principal a ${figure(strongestElevationDeg(verticalPattern))}°. Los contornos y las verificaciones no usan este diagrama.`,
  );
  return [{ title: 'Diagrama de radiación vertical', blocks: [levels, explanation] }];
}

function summaryOf(name: string, contour: Contour): string[] {
  const { distancesKm, areaKm2 } = contour;
  const at = (distanceKm: number): string => `${fixed(distanceKm, 2)} km a ${distancesKm.indexOf(distanceKm)}°`;
  return [name, level(contour), at(Math.min(...distancesKm)), at(Math.max(...distancesKm)), `${fixed(areaKm2, 1)} km²`];
}

export function radialsSection({ study: { protectedContour, interferingContour } }: TechnicalReportData): Section {
  const radial = (azimuthDeg: number): string[] => [
    `${azimuthDeg}°`,
    fixed(protectedContour.erpsDbk[azimuthDeg], 2),
    ...[protectedContour, interferingContour].flatMap(({ effectiveHeightsM, distancesKm }) => [
      fixed(effectiveHeightsM[azimuthDeg], 0),
      fixed(distancesKm[azimuthDeg], 2),
    ]),
  ];
  const half = ['Azimut', 'PER (dBk)', 'h1 prot. (m)', 'Prot. (km)', 'h1 int. (m)', 'Int. (km)'].map((title) =>
    numberColumn(title, 1),
  );
  const columns: Column[] = [...half, { ...half[0], startsGroup: true }, ...half.slice(1)];
  const azimuthsDeg = Array.from({ length: 180 / RADIAL_STEP_DEG }, (_, index) => index * RADIAL_STEP_DEG);
  return {
    title: 'Contornos y radiales',
    blocks: [
      table(
        [
          textColumn('Contorno', 4),
          textColumn('Nivel', 5),
          numberColumn('Distancia mínima', 4),
          numberColumn('Distancia máxima', 4),
          numberColumn('Superficie', 3),
        ],
        [
          { cells: summaryOf('Protegido (Art. 7)', protectedContour) },
          { cells: summaryOf('Interferente (Art. 9)', interferingContour) },
        ],
      ),
      subheading('Tabla de radiales'),
      paragraph(
        `Distancia a los contornos protegido (prot.) e interferente (int.) y altura efectiva (h1) a esa distancia, cada ${RADIAL_STEP_DEG}°. El estudio calcula los 360 radiales.`,
      ),
      table(
        columns,
        azimuthsDeg.map((azimuthDeg) => ({ cells: [...radial(azimuthDeg), ...radial(azimuthDeg + 180)] })),
      ),
    ],
  };
}
