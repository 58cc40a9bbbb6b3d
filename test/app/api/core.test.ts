import fs from 'node:fs';
import { buildSchema, findBreakingChanges } from 'graphql';
import { schemaText } from '../../../src/app/api/schema';
import { describeWithReferenceData, referencePath } from '../../support/needs';

describeWithReferenceData('the core API that integrators are written against', () => {
  test('is part of the schema', () => {
    const core = buildSchema(fs.readFileSync(referencePath('../api/core.graphql'), 'utf8'));
    expect(findBreakingChanges(core, buildSchema(schemaText()))).toEqual([]);
  });
});
