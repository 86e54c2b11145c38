import jsonServer from 'json-server';

const app = jsonServer.create();
app.use(jsonServer.defaults({ logger: false }), jsonServer.router('db.json'));

const server = app.listen(0, '127.0.0.1', () => console.log(`${server.address().port}`));
process.stdin.on('end', () => process.exit()).resume();
