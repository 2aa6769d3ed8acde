/** The flags for courses that a link can carry. */
export const modes = ['embed', 'quiz', 'present'] as const;
export type Mode = (typeof modes)[number];
