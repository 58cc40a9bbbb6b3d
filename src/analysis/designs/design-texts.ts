// What a design says in words.
import { MIN_GAIN } from '../../engine/design/choose-stations';
import { Cause, Obstacle } from '../../engine/design/design';
import { Refusal } from '../../engine/design/scene';
import { decimal, Text } from '../../language/text';
import { DesignInputs, DesignNeighbor } from './read-design-inputs';

const minGain = decimal(MIN_GAIN);

const OBSTACLES: Record<Obstacle, Text> = {
  BOUNDARY: {
    es: 'Más potencia superaría el campo permitido en el límite del área (art. 8).',
    en: "More power would exceed the field allowed on the area's boundary (Art. 8).",
  },
  NEIGHBOR: { es: 'Otra estación interfiere allí.', en: 'Another station interferes there.' },
  TERRAIN_SHADOW: { es: 'El terreno hace sombra allí.', en: 'The terrain casts a shadow there.' },
  OWN_TIMING: {
    es: 'Las señales de la propia red llegan fuera del intervalo de guarda (art. 14).',
    en: "The network's own signals arrive outside the guard interval (Art. 14).",
  },
  NO_CANDIDATE: { es: 'No hay un sitio candidato utilizable cerca.', en: 'No usable candidate site is near.' },
  STATION_CAP: {
    es: 'Otra estación llegaría allí, pero se alcanzó el número de estaciones pedido.',
    en: 'Another station would reach there, but the design has as many as were asked for.',
  },
  POWER_CAP: { es: 'La PER máxima pedida no alcanza.', en: 'The highest ERP that was asked for is not enough.' },
  MAIN_POWER: {
    es: 'Una repetidora no puede superar la potencia de la estación principal (art. 2).',
    en: "A repeater may not exceed the main station's power (Art. 2).",
  },
  SMALL_GAIN: {
    es: `Otra estación podría llegar allí, pero sumaría menos de ${minGain.es} puntos porcentuales de área y audiencia.`,
    en: `Another station might reach there, but would add under ${minGain.en} percentage points of area and audience.`,
  },
};

export function causeOf(obstacle: Obstacle, neighbor?: DesignNeighbor): Cause {
  if (!neighbor) return { obstacle, stationId: null, message: OBSTACLES[obstacle] };
  const { stationId, name, emitter } = neighbor;
  const message = {
    es: `Lo impide la interferencia con ${name}, en el canal ${emitter.channel} (art. 16).`,
    en: `Interference with ${name}, on channel ${emitter.channel}, prevents it (Art. 16).`,
  };
  return { obstacle, stationId, message };
}

export function refusalText(outcome: Refusal, { request, neighbors }: DesignInputs): Text {
  if (outcome.refusal === 'OUTSIDE') {
    return {
      es: 'El sitio está fuera del área de servicio (art. 8).',
      en: 'The site is outside the service area (Art. 8).',
    };
  }
  if (outcome.refusal === 'TOO_HIGH') {
    const [found, allowed] = [decimal(outcome.elevationM), decimal(request.maxElevationM ?? 0)];
    return {
      es: `El sitio está a ${found.es} m, por encima de los ${allowed.es} m pedidos como máximo.`,
      en: `The site is at ${found.en} m, above the ${allowed.en} m that were asked for at most.`,
    };
  }
  const { message } =
    outcome.limiter < 0 ? causeOf(Obstacle.BOUNDARY) : causeOf(Obstacle.NEIGHBOR, neighbors[outcome.limiter]);
  return {
    es: `No se halló una potencia y un diagrama que cumplan en el sitio. ${message.es}`,
    en: `No power and pattern were found that comply at the site. ${message.en}`,
  };
}

export function underRepeatersText(erpDbk: number, repeaterDbk: number): Text {
  const [found, needed] = [decimal(erpDbk, 2), decimal(repeaterDbk, 2)];
  return {
    es: `Sería la estación principal, pero admite ${found.es} dBk y una repetidora registrada tiene ${needed.es} dBk (art. 2).`,
    en: `It would be the main station, but it allows ${found.en} dBk and a recorded repeater has ${needed.en} dBk (Art. 2).`,
  };
}

export const REPEATED_SITE: Text = {
  es: 'El sitio ya figura entre los conservados.',
  en: 'The site is already among those kept.',
};

export const NO_PLACE_LEFT: Text = {
  es: 'Los sitios anteriores ya completan el número de estaciones pedido.',
  en: 'The sites before it already make up the number of stations asked for.',
};

export const NOT_JUDGED: Text = {
  es: 'No se evalúan el acceso, la energía eléctrica ni la disponibilidad del terreno de ningún sitio.',
  en: 'Access, electric power and land are not judged for any site.',
};

export const AIMED_AT_GROUND: Text = {
  es: 'Sin población detallada en el área, el diseño busca servir la mayor superficie según el modelo de terreno.',
  en: 'With no fine population in the area, the design aims at the most ground served by the terrain model.',
};

export const PRESENT_NOT_JUDGED: Text = {
  es: 'Las estaciones actuales se toman como están: el diseño no corrige sus infracciones ni sus conflictos.',
  en: 'The present stations are taken as they are: the design mends no violation or conflict of theirs.',
};

export const ASSUMED_GUARD: Text = {
  es: 'Ninguna estación declara su transmisión: los retardos suponen el modo 3 con intervalo de guarda de 1/8 (126 µs).',
  en: 'No station declares its transmission, so the delays assume mode 3 with a guard interval of 1/8 (126 µs).',
};

export const ASSUMED_DELAY: Text = {
  es: 'Para elegir los retardos se supuso 0 µs en las estaciones actuales que no declaran el suyo.',
  en: 'To choose the delays, a present station that declares none was taken to have 0 µs.',
};

export function apartFromAdjacentText(numbers: number[]): Text {
  const list = numbers.join(', ');
  return {
    es: `El art. 6 recomienda ubicarse junto a las estaciones de canales adyacentes. Tendrán esa advertencia las estaciones propuestas: ${list}.`,
    en: `Art. 6 advises standing beside the stations on adjacent channels. These proposed stations will have that warning: ${list}.`,
  };
}

export const offTerrainText = (count: number): Text => ({
  es: `Sitios candidatos descartados por no tener terreno: ${count}. Cargue el terreno de toda el área para considerarlos.`,
  en: `Candidate sites left out for having no terrain: ${count}. Load terrain for the whole area to have them tried.`,
});

export function onLevelGroundText(numbers: number[]): Text {
  const list = numbers.join(', ');
  return {
    es: `Estas estaciones propuestas no tienen terreno, por lo que su altitud se desconoce y sus cifras suponen suelo plano: ${list}.`,
    en: `These proposed stations have no terrain, so their elevation is unknown and their figures assume level ground: ${list}.`,
  };
}
