export { type PlanOptions, renderPlan } from "./render-plan.ts";
