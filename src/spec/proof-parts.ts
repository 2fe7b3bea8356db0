/** What `prove` does, of which `--only` picks one. */
export const PROOF_PARTS = ['protocol', 'theorem', 'lemmas', 'search'] as const;

export type ProofPart = (typeof PROOF_PARTS)[number];
