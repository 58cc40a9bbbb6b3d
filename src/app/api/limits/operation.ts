// What both transports check of a request before it runs, and its cost while it does.
import {
  type DocumentNode,
  type FieldNode,
  getOperationAST,
  getVariableValues,
  type GraphQLError,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  locatedError,
  type OperationDefinitionNode,
  OperationTypeNode,
  responsePathAsArray,
  valueFromASTUntyped,
} from 'graphql';
import type { LimitError } from '../../../platform/errors';
import { MAX_NOTE_LENGTH } from '../../../platform/problems';
import { checkDocument, type CheckedDocument, refuseIfAny } from './check-query';
import { ASSUMED_LIST_LENGTH, type Cost, noCost } from './cost';
import { sumOverLeaves } from './json';
import { LARGE, LIMITS, overLimit, requireWithin } from './limits';
import { pageSizeOf } from './measure';
import type { Turn } from './turn';

type Variables = Record<string, unknown>;
type Amount = Omit<Cost, 'pages'>;

export interface OperationRequest {
  query: string;
  variables?: Variables | null;
  operationName?: string | null;
}

export class Operation {
  readonly estimate: Readonly<Amount>;
  private cost: Amount;
  private refusal?: GraphQLError;
  private readonly checked: CheckedDocument;
  private readonly definition?: OperationDefinitionNode | null;
  private readonly variables: Variables;

  /** Throws what the caller must be told, if it may not run. */
  constructor(
    schema: GraphQLSchema,
    { query, variables, operationName }: OperationRequest,
    readonly turn: Turn,
  ) {
    this.checked = checkDocument(schema, query);
    // Execution refuses a request that names no operation.
    this.definition = getOperationAST(this.document, operationName);
    this.variables = variables ?? {};
    this.estimate = this.add({ values: 0, computing: 0 }, this.checked.operations.get(this.definition!) ?? noCost(), 1);
    this.cost = { ...this.estimate };
    requireWithin('cost', this.cost.values + this.cost.computing);
    this.checkVariables(schema);
  }

  get document(): DocumentNode {
    return this.checked.document;
  }

  get isSubscription(): boolean {
    return this.definition?.operation === OperationTypeNode.SUBSCRIPTION;
  }

  get isLarge(): boolean {
    return this.cost.values > LARGE.answerValues;
  }

  /** Each event of a subscription has the whole allowance. */
  restart(): void {
    [this.cost, this.refusal] = [{ ...this.estimate }, undefined];
  }

  /** Puts a list's real length in the place of the assumed one. */
  chargeList(length: number, nodes: readonly FieldNode[]): void {
    for (const node of nodes) this.add(this.cost, this.checked.items.get(node)!, length - ASSUMED_LIST_LENGTH);
  }

  chargeValues(count: number): void {
    this.cost.values += count;
  }

  /** Once over the limit it stays so, and every field gets the same error, which GraphQL passes on as it is. */
  requireAffordable({ fieldNodes, path }: GraphQLResolveInfo): void {
    if (this.cost.values + this.cost.computing > LIMITS.cost)
      this.refusal ??= locatedError(overLimit('cost'), fieldNodes, responsePathAsArray(path));
    if (this.refusal) throw this.refusal;
  }

  /** A long note takes no memory for being repeated, until the answer is written out. */
  refusalOfAnswer(data: unknown): LimitError | undefined {
    if (this.cost.values * MAX_NOTE_LENGTH <= LIMITS.answerText) return undefined;
    const length = sumOverLeaves(data, (leaf) => (typeof leaf === 'string' ? leaf.length : 0));
    return length > LIMITS.answerText ? overLimit('answerText') : undefined;
  }

  private add(sum: Amount, { values, computing, pages }: Cost, times: number): Amount {
    sum.values += times * values;
    sum.computing += times * computing;
    for (const { variable, unsetSize, item } of pages)
      this.add(sum, item, times * pageSizeOf(this.valueOfVariable(variable, unsetSize)));
    return sum;
  }

  private valueOfVariable(name: string, unset: unknown): unknown {
    if (Object.hasOwn(this.variables, name)) return this.variables[name];
    const declared = this.definition?.variableDefinitions?.find(({ variable }) => variable.name.value === name);
    return declared?.defaultValue ? valueFromASTUntyped(declared.defaultValue) : unset;
  }

  private checkVariables(schema: GraphQLSchema): void {
    const declared = this.definition?.variableDefinitions ?? [];
    let length = 0;
    for (const { variable } of declared) {
      const name = variable.name.value;
      if (!Object.hasOwn(this.variables, name)) continue;
      length += JSON.stringify(this.variables[name]).length * (this.checked.variableUses.get(name) ?? 1);
    }
    requireWithin('requestBytes', length);
    // Each of GraphQL's errors about a variable copies it, so with large ones it stops at the first.
    if (length > LARGE.requestBytes)
      refuseIfAny(getVariableValues(schema, declared, this.variables, { maxErrors: 1 }).errors);
  }
}
