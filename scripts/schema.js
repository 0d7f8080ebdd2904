// Writes litdoc.schema.json from the schema that litdoc itself checks configs against.
import { writeFileSync } from 'node:fs';
import { CONFIG_SCHEMA } from '../src/config/schema.ts';

const schema = { $schema: 'http://json-schema.org/draft-07/schema#', title: 'litdoc', ...CONFIG_SCHEMA };
writeFileSync('litdoc.schema.json', `${JSON.stringify(schema, null, 2)}\n`);
