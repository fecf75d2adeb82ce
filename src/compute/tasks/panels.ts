// The tasks behind the questions about a panel of judges.
import { testAgreement } from '../../statistics/panels/agreement.js';
import { resamplePlaces } from '../../statistics/panels/bootstrap.js';
import { solveConsensus } from '../../statistics/panels/consensus.js';
import { distancesBetween } from '../../statistics/panels/distances.js';
import { fitAround, likelihoodInterval } from '../../statistics/panels/fit.js';
import { observe, simulateExcessCosts } from '../../statistics/panels/model-panels.js';
import { task } from '../run/task.js';

export const agreementTask = task('testAgreement', testAgreement);
export const consensusTask = task('solveConsensus', solveConsensus);
export const resamplePlacesTask = task('resamplePlaces', resamplePlaces);
export const distancesTask = task('distancesBetween', distancesBetween);
export const observePanelTask = task('observePanel', observe);
export const simulatePanelsTask = task('simulatePanels', simulateExcessCosts);
export const fitTask = task('fitAround', fitAround);
export const likelihoodIntervalTask = task('likelihoodInterval', likelihoodInterval);
