import { generatorJobs } from "./generator-jobs.ts";
import { receiveRecastBinary } from "./recast-binary.ts";
import { serveJobs } from "./serve.ts";

receiveRecastBinary();
serveJobs(generatorJobs);
