// What an OpenDocument spreadsheet's styles say about its values (ODF 1.3, 16.29).
export type Attributes = Partial<Record<string, string>>;

interface Style {
  parent?: string;
  dataStyle?: string;
  isHidden?: boolean;
  isStruck?: boolean;
}

interface DataStyle {
  /** In Excel's notation, with only what bears on the meaning. */
  format: string;
  isPercent: boolean;
  cases: { condition: string; style: string }[];
}

const FORMAT_CODES: Attributes = {
  'number:day': 'dd',
  'number:month': 'mm',
  'number:year': 'yyyy',
  'number:hours': '[h]',
  'number:minutes': 'mm',
  'number:seconds': 'ss',
  'number:scientific-number': '0E+0',
  'number:fraction': '0',
  'number:text-content': '@',
};
const MAX_ANCESTORS = 20;

export class OdsStyles {
  private readonly styles = new Map<string | undefined, Style>();
  private readonly dataStyles = new Map<string | undefined, DataStyle>();
  private style: Style = {};
  private dataStyle?: DataStyle;
  private literal?: string;

  open(tag: string, attributes: Attributes): void {
    if (tag === 'style:style') {
      this.style = { parent: attributes['style:parent-style-name'], dataStyle: attributes['style:data-style-name'] };
      this.styles.set(attributes['style:name'], this.style);
    } else if (/^number:\w+-style$/.test(tag)) {
      this.dataStyle = { format: '', isPercent: tag === 'number:percentage-style', cases: [] };
      this.dataStyles.set(attributes['style:name'], this.dataStyle);
    } else if (this.dataStyle) this.addToFormat(this.dataStyle, tag, attributes);
    else if (tag.startsWith('style:')) {
      const size = attributes['style:row-height'] ?? attributes['style:column-width'] ?? '';
      if (attributes['table:display'] === 'false' || parseFloat(size) < 0.01) this.style.isHidden = true;
      const line = attributes['style:text-line-through-style'];
      if (line) this.style.isStruck = line !== 'none';
    }
  }

  private addToFormat(dataStyle: DataStyle, tag: string, attributes: Attributes): void {
    if (tag === 'number:text' || tag === 'number:currency-symbol') this.literal = '';
    else if (tag === 'number:embedded-text') dataStyle.format += '"-"0';
    else if (tag === 'number:number')
      dataStyle.format += '0'.padEnd(
        1 + Math.min(9, Math.log10(Number(attributes['number:display-factor'] ?? 1)) / 3 + 0.5),
        ',',
      );
    else if (tag === 'style:map') {
      const condition = attributes['style:condition']?.replace('value()', '').replace('!=', '<>') ?? '';
      dataStyle.cases.push({ condition, style: attributes['style:apply-style-name'] ?? '' });
    } else dataStyle.format += FORMAT_CODES[tag] ?? '';
  }

  text(text: string): void {
    if (this.literal !== undefined) this.literal += text;
  }

  close(tag: string): void {
    if (this.dataStyle && this.literal !== undefined) {
      const escaped = this.literal.replace(/./gs, '\\$&');
      this.dataStyle.format += this.dataStyle.isPercent ? escaped.replace('\\%', '%') : escaped;
      this.literal = undefined;
    }
    if (/^number:\w+-style$/.test(tag)) this.dataStyle = undefined;
    if (tag === 'style:style') this.style = {};
  }

  /** The style's own, or its nearest ancestor's. */
  get<Key extends keyof Style>(name: string | undefined, key: Key): Style[Key] {
    let style = name === undefined ? undefined : this.styles.get(name);
    for (let depth = 0; style && style[key] === undefined && depth < MAX_ANCESTORS; depth++)
      style = this.styles.get(style.parent);
    return style?.[key];
  }

  formatOf(name: string | undefined): string | undefined {
    const dataStyle = this.dataStyles.get(this.get(name, 'dataStyle'));
    const cases = dataStyle?.cases.map(
      ({ condition, style }) => `[${condition}]${this.dataStyles.get(style)?.format ?? '0'};`,
    );
    return dataStyle && `${cases?.join('')}${dataStyle.format}`;
  }
}
