// Finds which recorded licensee a row speaks of, by its NIT or else by its name.
import { wordsOf } from '../../../language/typed-text';
import type { ReadContext } from '../../../platform/runtime';
import { Licensee } from '../../../register/licensees/licensee.entity';
import type { Doubt } from '../preview/implausible';
import { AlikeNames, AlikeNumbers, bareName, isAlikeName } from '../preview/look-alikes';
import { damageText, Originals, restoredText } from '../preview/spreadsheet-damage';
import type { Entry } from './entry';

const ROUND_ENDING = /0{3,}$/;

/** Whether a NIT such as 1020300000 is what a narrow column showed of the other. */
function isRoundedFrom(nit: string, whole: string): boolean {
  const zeros = ROUND_ENDING.exec(nit)?.[0].length;
  return zeros !== undefined && Math.abs(Number(nit) - Number(whole)) < 10 ** zeros;
}

export class LicenseeFinder {
  private readonly nits = new Map<string, Licensee>();
  private readonly ids = new Map<number, Licensee>();
  private readonly idsByName = new Map<string, Set<number>>();
  private readonly originals: Originals;
  private readonly alikeNits: AlikeNumbers;
  private readonly alikeNames: AlikeNames;

  private constructor(licensees: Licensee[]) {
    const nits = licensees.map(({ nit }) => nit);
    this.originals = new Originals(nits);
    this.alikeNits = new AlikeNumbers(nits, (nit) => [nit.replace(/^0+|0+$/g, '')]);
    this.alikeNames = new AlikeNames(licensees.map(({ name }) => name));
    for (const licensee of licensees) this.index(licensee);
  }

  /** It knows every licensee, so it is never for an operator's import. */
  static async load({ manager }: ReadContext): Promise<LicenseeFinder> {
    return new LicenseeFinder(await manager.find(Licensee, { order: { id: 'ASC' } }));
  }

  private index(licensee: Licensee): void {
    const key = bareName(licensee.name);
    this.nits.set(licensee.nit, licensee);
    this.ids.set(licensee.id, licensee);
    this.idsByName.set(key, (this.idsByName.get(key) ?? new Set<number>()).add(licensee.id));
  }

  byId(id: number): Licensee {
    return this.ids.get(id)!;
  }

  nameOf(id: number): string | undefined {
    return this.ids.get(id)?.name;
  }

  /** Those of this very name, or else those whose name differs only in its legal form. */
  named(name: string): Licensee[] {
    const alike = [...(this.idsByName.get(bareName(name)) ?? [])].map((id) => this.ids.get(id)!);
    const exact = alike.filter((licensee) => wordsOf(licensee.name) === wordsOf(name));
    return exact.length > 0 ? exact : alike;
  }

  /** Null for a new one, and undefined with a problem. */
  byNit(entry: Entry): Licensee | null | undefined {
    const { nit = '', licenseeName: name } = entry.values;
    const exact = this.nits.get(nit);
    if (exact) return exact;
    const restored = this.nits.get(this.originals.restore(nit) ?? '');
    if (restored && (!name || isAlikeName(name, restored.name))) {
      entry.job.notice(restoredText(nit, restored.nit), entry.placeOf('nit'));
      return restored;
    }
    const [damage] = this.originals.of(nit);
    if (damage) return entry.problem('nit', damageText(nit, damage));
    const namesakes = name ? this.named(name) : [];
    const whole = namesakes.find((each) => isRoundedFrom(nit, each.nit))?.nit;
    if (whole) {
      const kept = nit.replace(ROUND_ENDING, '').length;
      return entry.problem('nit', damageText(nit, { original: whole, lost: 'digits' }, kept));
    }
    const shorter = namesakes.find((each) => each.nit === nit.replace(/^0+/, ''));
    if (!shorter) return null;
    entry.job.notice(
      {
        es: `«${nit}» se toma como el NIT registrado de este titular, «${shorter.nit}», que queda como está.`,
        en: `"${nit}" is taken as this licensee's recorded NIT, "${shorter.nit}", which stays as it is.`,
      },
      entry.placeOf('nit'),
    );
    return shorter;
  }

  /** For a row with no NIT. Undefined with a problem. */
  byName(entry: Entry): Licensee | undefined {
    const name = entry.values.licenseeName;
    if (!name || entry.faulty.has('nit')) return void entry.require('nit');
    const found = this.named(name);
    if (found.length === 1) return found[0];
    entry.faulty.add('nit');
    if (found.length > 1) {
      return entry.problem('licenseeName', {
        es: `hay ${found.length} titulares llamados «${name}»; diga cuál en una columna NIT`,
        en: `${found.length} licensees are named "${name}"; say which in a column NIT`,
      });
    }
    const alike = this.alikeNames.find(name);
    const [es, en] = alike ? [` (¿es «${alike}»?)`, ` (is it "${alike}"?)`] : ['', ''];
    return entry.problem('licenseeName', {
      es: `no existe el titular «${name}»${es}; si es nuevo, indique su NIT en una columna NIT, y su sector en una columna Sector o con la opción sector`,
      en: `there is no licensee "${name}"${en}; if it is new, give its NIT in a column NIT, and its sector in a column Sector or with the option sector`,
    });
  }

  /** Takes in one that was saved, and returns what suggests that it is not the one meant. */
  remember(before: Licensee | null, after: Licensee): Doubt[] {
    const { name, nit } = after;
    const doubts: Doubt[] = [];
    if (before) {
      this.idsByName.get(bareName(before.name))?.delete(before.id);
      if (name !== before.name && !isAlikeName(name, before.name))
        doubts.push([
          'licenseeName',
          `El titular del NIT ${nit} pasa de llamarse «${before.name}» a «${name}».`,
          `The licensee of NIT ${nit} is renamed from "${before.name}" to "${name}".`,
        ]);
    } else {
      const [twin, alike] = [this.alikeNits.add(nit), this.named(name)[0]?.name ?? this.alikeNames.find(name)];
      if (twin)
        doubts.push([
          'nit',
          `El NIT ${nit} solo difiere en ceros de ${twin}, y crea otro titular.`,
          `The NIT ${nit} differs from ${twin} only by zeros, and makes another licensee.`,
        ]);
      if (alike)
        doubts.push([
          'licenseeName',
          `El titular nuevo «${name}» se parece a «${alike}», que tiene otro NIT.`,
          `The new licensee "${name}" looks like "${alike}", which has another NIT.`,
        ]);
      if (/^\d{15}0+$/.test(nit))
        doubts.push([
          'nit',
          `El NIT ${nit} pudo perder sus últimos dígitos: una hoja de cálculo guarda solo 15.`,
          `The NIT ${nit} may have lost its last digits: a spreadsheet keeps only 15.`,
        ]);
      this.originals.add(nit);
    }
    this.index(after);
    return doubts;
  }
}
