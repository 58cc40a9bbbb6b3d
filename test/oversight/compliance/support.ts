import { read } from '../../support/records';
import type { TestRegistry } from '../../support/registry';

/** Reads what the registry says once its queues are idle. */
export function judgedBy(registry: TestRegistry) {
  async function settled(field: string, id: string, selection: string) {
    await registry.idle();
    return read(registry.officer, field, id, selection);
  }

  /** A licence's and its stations' stored findings under one rule. */
  async function findings(licenseId: string, rule: string, selection = 'severity') {
    await registry.idle();
    const filter = `{ licenseId: ${licenseId}, rule: "${rule}" }`;
    return (await registry.officer.get(`{ findings(filter: ${filter}) { nodes { ${selection} } } }`)).nodes;
  }

  return {
    settled,
    findings,
    severities: async (licenseId: string, rule: string) =>
      (await findings(licenseId, rule)).map(({ severity }) => severity),
    async verdict(licenseId: string, article: number) {
      const { compliance } = await settled('license', licenseId, 'compliance { articles { verdict } }');
      return compliance.articles[article - 1].verdict;
    },
    waive: (id: string) => registry.officer.get(`mutation { waiveFinding(id: ${id}, reason: "Resolution 3") { id } }`),
  };
}
