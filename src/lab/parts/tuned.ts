import type { LabMethod } from './kinds.ts';

export const METHODS: readonly LabMethod[] = [];
