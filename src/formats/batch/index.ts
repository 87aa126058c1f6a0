export { writeRunsCsv } from "./runs-csv.ts";
