import { generatorJobs } from "./generator-jobs.ts";
import { serveJobs } from "./serve.ts";

serveJobs(generatorJobs);
