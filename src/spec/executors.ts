export const EXECUTORS = ['reference', 'serial', 'parallel', 'synchronous'] as const;

export type ExecutorName = (typeof EXECUTORS)[number];
