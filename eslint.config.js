import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', 'e2e/**', 'test/**'];
const ASSEMBLY = ['src/core/kernels/assembly/**'];

const ENGINE_DEPENDENT = [
  'cos',
  'sin',
  'tan',
  'exp',
  'log',
  'log2',
  'log10',
  'pow',
  'hypot',
  'cbrt',
  'random',
];

export default defineConfig(
  { ignores: ['dist', 'src/core/kernels/generated', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.recommendedTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['src/core/**', 'src/media/**', 'src/lab/**'],
    ignores: [...TESTS, '**/browser/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'navigator'] },
  },
  {
    // A stream must come out alike in every engine. What only explains it may use anything.
    files: ['src/core/{codecs,entropy,kernels,transform}/**'],
    ignores: [...TESTS, '**/explain/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...ENGINE_DEPENDENT.map((property) => ({ object: 'Math', property })),
      ],
    },
  },
  {
    files: ['src/ui/**'],
    extends: [reactHooks.configs.flat.recommended],
    // This rule is about what the React Compiler can optimise, and the build does not use it.
    rules: { 'react-hooks/preserve-manual-memoization': 'off' },
  },
  {
    files: [...TESTS, ...ASSEMBLY, '**/*.js', '**/*.cjs'],
    extends: [typescript.configs.disableTypeChecked],
  },
  {
    // Tests need no annotations. Plain JavaScript carries its types in comments, which tsc checks.
    files: [...TESTS, '**/*.js', '**/*.cjs'],
    rules: {
      'no-undef': 'off',
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  // In AssemblyScript == does not coerce, and constants are rounded to their declared type.
  { files: ASSEMBLY, rules: { eqeqeq: 'off', 'no-loss-of-precision': 'off' } },
);
