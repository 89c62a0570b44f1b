/** Multiplies the number of damaged copies, which also gives them another seed. */
export const FUZZ_ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 1);
