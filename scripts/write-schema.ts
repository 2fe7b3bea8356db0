import { writeFileSync } from 'node:fs';
import { problemSchema } from '../src/spec/problem-codec.ts';

writeFileSync('problem.schema.json', `${JSON.stringify(problemSchema(), null, 1)}\n`);
