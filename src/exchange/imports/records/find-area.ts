import { fold } from '../../../language/typed-text';
import { isSameValue } from '../../../platform/records/save';
import type { Transaction } from '../../../platform/runtime';
import { ServiceArea } from '../../../register/service-areas/service-area.entity';
import { createServiceArea } from '../../../register/service-areas/service-area.service';
import type { Entry } from './entry';
import { pick } from './fields';

type Area = Pick<ServiceArea, 'id' | 'name' | 'department' | 'coverageType' | 'center'>;

const DETAILS = ['department', 'coverageType', 'center'] as const;

/** The service areas by name, without their boundaries. */
export class AreaFinder {
  private readonly byName = new Map<string, Area[]>();
  private readonly names = new Map<number, string>();
  /** Names whose problem has been reported. */
  private readonly failed = new Set<string>();

  private constructor(private readonly tx: Transaction) {}

  static async load(tx: Transaction): Promise<AreaFinder> {
    const finder = new AreaFinder(tx);
    const select = { id: true, name: true, department: true, coverageType: true, center: true };
    for (const area of await tx.manager.find(ServiceArea, { select })) finder.add(area);
    return finder;
  }

  nameOf(id: number): string | undefined {
    return this.names.get(id);
  }

  private add(area: Area): void {
    this.names.set(area.id, area.name);
    this.byName.set(fold(area.name), [...(this.byName.get(fold(area.name)) ?? []), area]);
  }

  /** The id of the area that a licence's entry names. Undefined if it names none, or with a problem. */
  async find(entry: Entry, presentId?: number): Promise<number | undefined> {
    const { serviceArea: name, department } = entry.values;
    if (name === undefined) return undefined;
    let areas = (this.byName.get(fold(name)) ?? []).filter(
      (area) => !department || (area.department ?? department) === department,
    );
    if (areas.length === 0) return this.create(entry, name);
    for (const field of DETAILS.filter((each) => each in entry.values)) {
      const alike = areas.filter((area) => isSameValue(area[field], entry.values[field]));
      if (alike.length > 0) areas = alike;
      else {
        entry.job.notice(
          {
            es: `El área «${name}» ya existe con otro valor, y queda como está.`,
            en: `The area "${name}" exists with another value, and stays as it is.`,
          },
          entry.placeOf(field),
        );
      }
    }
    if (areas.some(({ id }) => id === presentId)) return presentId;
    if (areas.length === 1) return areas[0].id;
    return entry.problem('serviceArea', {
      es: `hay ${areas.length} áreas llamadas «${name}»; indique el departamento, o cambie el nombre de una`,
      en: `${areas.length} areas are named "${name}"; give the department, or rename one`,
    });
  }

  private async create(entry: Entry, name: string): Promise<number | undefined> {
    if (!entry.states('center') && !this.failed.has(fold(name))) {
      const within = entry.values.department ? [' en ese departamento', ' in that department'] : ['', ''];
      entry.problem('serviceArea', {
        es: `no existe el área «${name}»${within[0]}; impórtela antes, o indique su centro y tipo de cobertura`,
        en: `there is no area "${name}"${within[1]}; import it first, or give its centre and coverage type`,
      });
    }
    const area =
      entry.values.center &&
      (await entry.attempt({ name: 'serviceArea' }, () =>
        createServiceArea(this.tx, { name, ...pick(entry.values, DETAILS) }),
      ));
    if (!area) {
      this.failed.add(fold(name));
      entry.faulty.add('serviceArea');
      return undefined;
    }
    this.add({ id: area.id, name, department: area.department, coverageType: area.coverageType, center: area.center });
    // The circle follows from the centre and the coverage type.
    entry.report('service area', name, null, { ...area, boundary: null });
    return area.id;
  }
}
