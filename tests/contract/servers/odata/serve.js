// Serves the rows as the entity set /odata/parts, with the properties that they have.
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import core from '@sap-ux/fe-mockserver-core';

const TYPES = {
  id: 'Int32',
  stock: 'Int32',
  sold: 'Boolean',
  checked: 'Boolean',
  weight: 'Double',
  due: 'Date',
  at: 'DateTimeOffset',
};
const { parts } = JSON.parse(readFileSync('db.json', 'utf8'));
const properties = Object.keys(parts[0]).map(
  (name) => `<Property Name="${name}" Type="Edm.${TYPES[name] ?? 'String'}"/>`,
);
writeFileSync('parts.json', JSON.stringify(parts));
writeFileSync(
  'metadata.xml',
  `<edmx:Edmx Version="4.0" xmlns:edmx="http://docs.oasis-open.org/odata/ns/edmx">
    <edmx:DataServices>
      <Schema Namespace="Shop" xmlns="http://docs.oasis-open.org/odata/ns/edm">
        <EntityType Name="Part"><Key><PropertyRef Name="id"/></Key>${properties.join('')}</EntityType>
        <EntityContainer Name="Container"><EntitySet Name="parts" EntityType="Shop.Part"/></EntityContainer>
      </Schema>
    </edmx:DataServices>
  </edmx:Edmx>`,
);

// The tests read the port from the output, where the server would also log.
console.log = console.info = console.error;
const service = new core.default({
  services: [
    { urlPath: '/odata', metadataPath: resolve('metadata.xml'), mockdataPath: resolve('.') },
  ],
  annotations: [],
});
await service.isReady;

const server = createServer((request, response) => {
  response.setHeader('Access-Control-Allow-Origin', '*');
  response.setHeader('Access-Control-Allow-Methods', 'GET, POST, PATCH, DELETE');
  response.setHeader('Access-Control-Allow-Headers', 'Content-Type, Prefer');
  if (request.method === 'OPTIONS') return void response.end();
  service.getRouter()(request, response, (error) =>
    response.writeHead(error ? (error.status === 413 ? 413 : 500) : 404).end(),
  );
});
server.listen(0, '127.0.0.1', () => process.stdout.write(`${server.address().port}\n`));
process.stdin.on('end', () => process.exit()).resume();
