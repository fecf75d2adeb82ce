// The tasks behind the questions about a panel of judges.
import { testAgreement } from '../../statistics/panels/agreement.js';
import { resamplePlaces } from '../../statistics/panels/bootstrap.js';
import { solveConsensus } from '../../statistics/panels/consensus.js';
import { distancesBetween } from '../../statistics/panels/distances.js';
import { fitAround, likelihoodInterval } from '../../statistics/panels/fit.js';
import { testHomogeneity } from '../../statistics/panels/homogeneity.js';
import { meanRanksOf, summariseItems } from '../../statistics/panels/items.js';
import { observe, simulateExcessCosts } from '../../statistics/panels/model-panels.js';
import { pairsOf } from '../../statistics/panels/nemenyi.js';
import { testDesign } from '../../statistics/panels/unseen/agreement.js';
import { fitConsensus } from '../../statistics/panels/unseen/consensus.js';
import { task } from '../run/task.js';

export const agreementTask = task('testAgreement', testAgreement);
export const consensusTask = task('solveConsensus', solveConsensus);
export const resamplePlacesTask = task('resamplePlaces', resamplePlaces);
export const distancesTask = task('distancesBetween', distancesBetween);
export const observePanelTask = task('observePanel', observe);
export const simulatePanelsTask = task('simulatePanels', simulateExcessCosts);
export const fitTask = task('fitAround', fitAround);
export const likelihoodIntervalTask = task('likelihoodInterval', likelihoodInterval);
export const testDesignTask = task('testDesign', testDesign);
export const fitConsensusTask = task('fitConsensus', fitConsensus);
export const meanRanksTask = task('meanRanks', meanRanksOf);
export const itemSummariesTask = task('summariseItems', summariseItems);
export const itemPairsTask = task('itemPairs', pairsOf);
export const homogeneityTask = task('testHomogeneity', testHomogeneity);
