// The plan that estimates theta when the centre is unknown. It measures the real panel once. The
// search then asks, round by round, for panels that are simulated at several values of theta.
//
// Theta is the parameter of a Mallows model, which says how closely the judges keep to one
// ordering. That ordering is the centre. A panel is several judges with their rankings. A plan (see
// ../run/plan.ts) holds the steps that compute an answer, and their price: the time and memory that
// they are expected to take.
import {
  panelsFor,
  searchConcentration,
  type Concentration,
} from '../../statistics/panels/concentration.js';
import type { Panel } from '../../statistics/panels/data.js';
import { voterCount } from '../../statistics/panels/voters.js';
import { observationCost, simulationWorkload, thetaSearchSeconds } from '../costs/panels.js';
import { planSharedTask, type Plan } from '../run/plan.js';
import { call, inBatches, inParallel } from '../run/steps.js';
import { observePanelTask, simulatePanelsTask } from '../tasks/panels.js';

/** Gives the plan for any seed. The real panel is measured only once for all seeds. */
export function concentrationPlanner(
  panel: Panel,
  level: number,
  workers: number,
): (seed: number) => Plan<Concentration> {
  const judges = voterCount(panel.weights);
  const what = `Estimating theta for ${judges} judges of ${panel.n} items`;
  const observing = planSharedTask(observePanelTask, [panel], { what, ...observationCost(panel) });
  const { budget, most } = panelsFor(judges, panel.n, level);
  const simulations = simulationWorkload(judges, panel.n, most);
  const prices = [...observing.prices, { what, seconds: thetaSearchSeconds(simulations, workers) }];

  return (seed) => ({
    prices,
    *steps() {
      const observation = yield* observing.steps();
      const search = searchConcentration(observation, level, budget);
      let round = search.next();
      while (!round.done) {
        // Each request is for the panels with numbers in [from, to) at one theta.
        const simulating = round.value.map(({ theta, from, to }) =>
          inBatches({ ...simulations, items: to - from }, (batch) =>
            call(
              simulatePanelsTask,
              [observation, theta, seed, from + batch.from, from + batch.to],
              {
                seconds: batch.seconds,
              },
            ),
          ),
        );
        round = search.next(yield* inParallel(simulating));
      }
      return round.value;
    },
  });
}
