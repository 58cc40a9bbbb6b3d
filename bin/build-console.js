// Bundles the console into dist/console.
const path = require('node:path');

require('esbuild').buildSync({
  absWorkingDir: path.join(__dirname, '..'),
  entryPoints: ['index.html', 'icon.svg', 'main.tsx', 'styles.css'].map((file) => `src/console/${file}`),
  outdir: 'dist/console',
  loader: { '.html': 'copy', '.svg': 'copy', '.png': 'file', '.woff2': 'file' },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  legalComments: 'linked',
  logLevel: 'warning',
});
