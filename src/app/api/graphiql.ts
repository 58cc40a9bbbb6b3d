// GraphiQL, served from the installed packages, so that it needs no internet.
import path from 'node:path';
import { Router } from 'express';

const ASSETS: Record<string, [packageName: string, file: string]> = {
  'react.js': ['react', 'umd/react.production.min.js'],
  'react-dom.js': ['react-dom', 'umd/react-dom.production.min.js'],
  'graphiql.js': ['graphiql', 'graphiql.min.js'],
  'graphiql.css': ['graphiql', 'graphiql.min.css'],
};

const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <title>tdt-registry · GraphiQL</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="graphiql/graphiql.css" />
  </head>
  <body style="margin: 0">
    <div id="root" style="height: 100vh"></div>
    <script src="graphiql/react.js"></script>
    <script src="graphiql/react-dom.js"></script>
    <script src="graphiql/graphiql.js"></script>
    <script src="graphiql/start.js"></script>
  </body>
</html>`;

export const FIRST_QUERY = `{
  interferenceCases(filter: { isProtected: false }) {
    nodes {
      relation
      marginDb
      interferer { name channel }
      victim { name channel study { protectedContour { areaKm2 } } }
    }
  }
}`;

/** A token may come in the address's fragment, which browsers never send to a server. */
const START = `
const token = new URLSearchParams(location.hash.slice(1)).get('token');
history.replaceState(null, '', location.pathname);
ReactDOM.createRoot(document.getElementById('root')).render(
  React.createElement(GraphiQL, {
    fetcher: GraphiQL.createFetcher({
      url: 'graphql',
      subscriptionUrl: new URL('graphql', location.href).href.replace(/^http/, 'ws'),
      enableIncrementalDelivery: false,
    }),
    defaultQuery: ${JSON.stringify(FIRST_QUERY)},
    defaultEditorToolsVisibility: 'headers',
    headers: JSON.stringify({ Authorization: 'Bearer ' + (token ?? '<token>') }, null, 2),
  }),
);`;

const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; font-src data:; img-src 'self' data:; frame-ancestors 'none'";

export function graphiqlRoutes(): Router {
  const router = Router({ strict: true });
  router.get(
    '/graphiql',
    (_request, response) => void response.set('content-security-policy', POLICY).type('html').send(PAGE),
  );
  router.get('/graphiql/start.js', (_request, response) => void response.type('js').send(START));
  for (const [name, [packageName, file]] of Object.entries(ASSETS)) {
    const root = path.dirname(require.resolve(`${packageName}/package.json`));
    router.get(`/graphiql/${name}`, (_request, response) => response.sendFile(file, { root }));
  }
  router.get('/graphql', (request, response, next) => {
    if (!request.query.query && request.get('accept')?.includes('text/html')) response.redirect('graphiql');
    else next();
  });
  return router;
}
