/** Where manifest.xml and functions.json point until `survivorship deploy` or `serve` gives them another address. */
export const DEVELOPMENT_ORIGIN = "https://localhost:3000";
