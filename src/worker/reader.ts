import { readerJobs } from "./reader-jobs.ts";
import { serveJobs } from "./serve.ts";

serveJobs(readerJobs);
