import { writeFileSync } from 'node:fs';
import { REFERENCE_PAGE, referencePage } from './reference-page.ts';

writeFileSync(REFERENCE_PAGE, await referencePage());
