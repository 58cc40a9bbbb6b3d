export interface Answer {
  status: number;
  data?: any;
  errors?: any[];
}

/** A GraphQL client over real HTTP. */
export class Client {
  constructor(
    readonly url: string,
    readonly token: () => string | null | Promise<string>,
    private readonly language: string | null = 'en',
  ) {}

  speaking(language: string | null): Client {
    return new Client(this.url, this.token, language);
  }

  async fetch(route: string, init: RequestInit = {}): Promise<Response> {
    const token = await this.token();
    const headers = {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(this.language && { 'accept-language': this.language }),
      ...init.headers,
    };
    return fetch(this.url + route, { ...init, headers });
  }

  async send(query: string, variables?: object): Promise<Answer> {
    const body = JSON.stringify({ query, variables });
    const response = await this.fetch('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    });
    return { status: response.status, ...((await response.json()) as object) };
  }

  /** The value of the operation's first field. */
  async get(query: string, variables?: object): Promise<any> {
    const { data, errors } = await this.send(query, variables);
    if (errors) throw new Error(`${JSON.stringify(errors)}\nin ${query}`);
    return Object.values(data)[0];
  }

  /** The first error of an operation that must fail, with the paths of its problems joined by dots. */
  async refusal(query: string, variables?: object) {
    const { data, errors } = await this.send(query, variables);
    if (!errors) throw new Error(`Not refused: ${JSON.stringify(data)}`);
    const { message, extensions } = errors[0];
    const problems = extensions.problems ?? [];
    return { code: extensions.code, message, problems, paths: problems.map(({ path }) => path.join('.')) };
  }
}
