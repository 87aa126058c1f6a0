import { levelJobs } from "./jobs.ts";
import { serveJobs } from "./serve.ts";

serveJobs(levelJobs);
