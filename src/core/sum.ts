export const sumOf = (figures: readonly number[]): number => figures.reduce((sum, one) => sum + one, 0);
