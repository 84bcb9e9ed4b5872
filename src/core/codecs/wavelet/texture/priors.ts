export const SIGNIFICANCE_PRIORS = Array.from({ length: 150 }, (_, i) =>
  i % 50 < 10 ? 5 + 8 * (i % 5) : 40,
);
export const SIGN_PRIORS = Array.from({ length: 20 }, () => 50);
export const REFINEMENT_PRIORS = [30, 35, 40, 47];
