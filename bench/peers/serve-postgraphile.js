// PostGraphile 4, set up for speed. It checks a token only when JWT_SECRET is set.
const { createSecretKey } = require('node:crypto');
const http = require('node:http');
const { postgraphile } = require('postgraphile');

const { DATABASE_URL, JWT_SECRET, PORT } = process.env;

// Given a string, which is all that its command line can pass, it would parse the key anew on every request.
const key = JWT_SECRET && createSecretKey(Buffer.from(JWT_SECRET));
const tokenCheck = key && { jwtPublicKey: (_header, done) => done(null, key) };

const handler = postgraphile(DATABASE_URL, 'public', { disableQueryLog: true, ...tokenCheck });
http.createServer(handler).listen(Number(PORT), '127.0.0.1');
