// Every constant that was fitted to a measured time. The other files of this folder use them to
// calculate prices, which are the times that pieces of work are expected to take.
//
// Unless its comment says otherwise, a constant is in seconds on one core. It is fitted so that a
// price is 1 to 5 times the real time on the machine of docs/performance.md, even when that machine
// runs slowly. Prices do not adapt to the machine, so a request is refused everywhere or nowhere.
//
// To refit, run `npm run bench -- prices`. Each case shows its price over its real time, and names
// the constant that makes up most of the price. The comment on each group names its cases, which
// `PRICES=<regular expression>` selects. No result depends on these numbers, because the choices
// that affect a result use frozen copies in ../rules/.
//
// The terms below (docs/glossary.md has more):
//
// - A sweep is one run of the counting recurrence modulo one prime, and its results are residues.
// - The walk is a random path with weights exp(tilt·area), which make a chosen area typical.
// - A try is one random path, which a sampler accepts or rejects.
// - A level is one height of a path, except in FOOTRULE, where it is a significance level.
// - A building sequence a counts the flat steps and the peaks of a Motzkin path at each height.
//   S(n,A) is the set of those of width n and area A. m(a) paths have the sequence a, perm(a)
//   permutations map to each of those paths, and P(a) = m(a)·perm(a).
// - A panel is several judges with their rankings.

/** Cases: all the short ones. */
export const POOL = {
  /** Sending a task to a worker, and hearing back. */
  roundTrip: 4e-4,
};

/** Cases: "Stored". */
export const STORE = {
  /** One query to the store. */
  lookUp: 5e-4,
  /** Testing the database file for `status`. A large file is tested too seldom to matter. */
  testFile: 0.02,
  /** Adding up stored entries, for each entry and each decimal digit of the row's sum. */
  sumPerDigit: 4e-9,
};

/**
 * Cases: "Decimals". Converting a number of b bits to decimal takes perValue + perBitPower ·
 * b^bitPower.
 */
export const TO_DECIMAL = {
  perValue: 3e-7,
  perBitPower: 6.5e-10,
  /** An exponent. */
  bitPower: 1.4,
};

/** Cases: "Count", "Line", "Closed form". These are for one prime. */
export const SWEEP = {
  perCell: 1.2e-9,
  perPolynomial: 4e-8,
  /** Reading a span (one entry, or a sum of neighbouring entries) off a whole sweep. */
  readPerSpan: 2e-7,
  readPerEntry: 2e-8,
  /** Joining the two halves of a half sweep, at one height. */
  joinPerHeight: 1e-7,
  joinPerCellOfEntry: 4e-9,
  /** The same for a sum of entries, which needs running sums first. */
  joinPerCellOfSum: 6e-8,
};

/** Cases: "Count", "Line", "Closed form". This is the work before and after the sweeps. */
export const MODULI = {
  /** Arranging the sweep's polynomials in memory, which each thread does once. */
  setUpPerPolynomial: 5e-7,
  /** Computing the largest of the factors that are divided out of the entries. */
  setUpPerFactorBit: 1e-7,
  findPerPrime: 1e-4,
  /** Combining one value's residues by the Chinese remainder theorem. */
  combinePerPrime: 3e-6,
  combinePerPrimeSquared: 1e-8,
  /** Dividing the factors out of the residues, and multiplying them back in. */
  perFactorBit: 4e-9,
  perFactorBitAndPrime: 1e-10,
};

/** Cases: "Tally". A tally is a list of counts with other weights, or split by a statistic. */
export const TALLY = {
  /** Each sweep works out its weights, and hands them to the kernel. */
  perSweep: 1e-5,
  perSweepAndHeight: 1e-6,
  /** Interpolating m coefficients takes this times m², for each prime. */
  interpolatePerSquare: 8e-9,
  /** Passing on one residue, and taking it into its number. */
  perResidue: 4e-7,
  perResidueAndPrime: 3e-9,
};

/** Cases: "Summary". This is the shape of a row, which multiplies neighbouring entries. */
export const ROW_SUMMARY = { perEntry: 1.2e-6, perEntryAndBit: 3e-9, perEntryAndBitSquared: 1e-12 };

/** Cases: "Closed form", and the "Line" and "Count" cases with a small column. */
export const CLOSED_FORM = {
  /** The table of differences that gives the coefficients of column k. */
  differencesPerKSquared: 5e-8,
  differencesPerKCubed: 1e-10,
  evaluatePerTerm: 3e-7,
  evaluatePerTermAndBit: 2e-10,
};

/** Cases: "Count up to". The sum of row n is n! or a Motzkin number. */
export const ROW_SUM = {
  fixed: 1e-5,
  perN: 5e-7,
  perNSquared: 3e-10,
};

/** Cases: "Storing rows". */
export const GROWTH = {
  /** Finding each row's value at a random point, for its check. */
  probesPerRowSquared: 1e-7,
  /** An entry of b bits takes perBitSquared · (b + extraBits)² to combine from its residues. */
  reconstructPerBitSquared: 1e-12,
  /** A number of bits. */
  reconstructExtraBits: 100,
  /** A number of bits: what one prime adds to the product of the primes. */
  bitsPerPrime: 43,
  /** A fraction: the mean time to reconstruct one of rows 0..n, over the time for row n. */
  reconstructShare: 0.2,
  writePerRow: 7e-3,
  writePerBit: 1e-9,
};

/** Cases: "Counts by height", "Top-level sample". */
export const TOP_DOWN = {
  perProduct: 2.5e-7,
  perProductAndBit: 1e-10,
  perTableByte: 4e-9,
  /** A draw retraces the table, and tries each number of pieces and of peaks on each level. */
  drawPerChoice: 1e-7,
  drawPerLevelAndPeak: 1e-6,
  /** A number: the most peaks that a draw usually tries on one level. */
  drawPeaks: 10,
};

/** Cases: "Sample of 20 of a sequence". Making one path or permutation, and sending it back. */
export const OBJECT = {
  fixed: 5e-6,
  perItem: 1e-7,
  /** A number: a draw from one path or sequence takes as long as making this many objects. */
  drawFromBlocks: 3,
};

/** Cases: "100 members", "Exact sample". The table gives the member that has a rank. */
export const UNRANKING = {
  perTableByte: 1.9e-8,
  memberPerItem: 3e-7,
  memberPerItemAndBit: 1.5e-10,
};

/** Cases: "Estimate", "Mallows", "Tilted sample", "Two-stage sample". */
export const WALK = {
  /** One pass of the walk over all its steps and heights. */
  passPerStep: 1e-7,
  passPerCell: 1e-8,
  /** Filling a table that keeps every layer. */
  plainTablePerByte: 5e-9,
  /** Filling a compact table, for each cell that it keeps. */
  compactTablePerCell: 5e-8,
  /** Bytes. */
  compactBytesPerCell: 7.3,
  /** Bytes. */
  compactBytesPerStep: 200,
};

/** Cases: "Estimate", "Mallows". These are numbers of passes of the walk. */
export const WALK_PASSES = {
  tiltForSample: 5,
  tiltForEstimate: 10,
  /** A compact table starts from a closer guess of the tilt, and accepts a wider miss. */
  tiltForCompactEstimate: 6,
  modelFromTheta: 2.5,
  modelFromDistance: 19,
  /** Fitting theta to a panel. Its likelihood interval takes as many again. */
  fitToPanel: 14,
};

/** Cases: "Estimate". An estimate inverts a Fourier transform, one frequency at a time. */
export const INVERSION = {
  perFrequencyAndCell: 5e-9,
  /**
   * A number: an estimate takes this many frequencies times (the area's standard deviation + 1).
   */
  frequenciesPerDeviation: 10,
  /**
   * Numbers of frequencies. The area is nearly normal for D. For M it is skewed, and needs more.
   */
  maxFrequenciesOfD: 50,
  maxFrequenciesOfM: 250,
  maxFrequenciesOfCompactM: 100,
};

/** Cases: "Tilted sample", "Two-stage sample", "Mallows sample". */
export const DRAW = {
  perTry: 1e-7,
  tiltedPerStep: 1.5e-8,
  twoStagePerStep: 1e-8,
  /** The least time of a draw for each step of its path, however few tries it needs. */
  roundsPerStep: 1.8e-6,
  /** Weighing the odd heights of a try that has passed the first stage. */
  weighPerStep: 4e-8,
  /** A number: a draw weighs up to this many tries, times √n and `boundForVariance`. */
  weighedPerRootN: 20,
  /** Drawing the odd heights of the accepted try, for each standard deviation of their sum. */
  finishPerStepAndDeviation: 1.4e-7,
  /** A number: a Mallows draw takes as long as making this many objects. */
  mallowsObjects: 4,
};

/** Cases: "Chain sample", "Mixing time", "Exact variation", "Simulated variation". */
export const CHAIN = {
  /** A lazy step takes perStep + smallSetPerStep / (size + smallSetSize), with size = min(n, A). */
  perStep: 3e-8,
  smallSetPerStep: 8e-7,
  /** A number. */
  smallSetSize: 10,
  /** Numbers: the chain on s states has about edgesFactor · s^edgesPower transitions. */
  edgesFactor: 3.4,
  edgesPower: 1.215,
  /** Building the matrix of transitions. These have little margin, so that 20,000 states fit. */
  buildPerStateAndLevelPair: 1e-6,
  buildPerEdge: 5e-6,
  buildPerEdgeAndLevel: 3e-7,
  /** Multiplying a distribution by that matrix once. */
  evolvePerStep: 1.5e-7,
  evolvePerEdge: 1.6e-9,
  /** Finding one state's stationary probability, besides the arithmetic on its exact weight. */
  probabilityPerState: 1.5e-4,
  probabilityPerLevel: 1e-6,
  /** Recording which state a simulated run is in. */
  recordPerState: 1.5e-5,
  recordPerLevel: 1e-7,
  /** Bytes of one such record. */
  recordBytes: 80,
  recordBytesPerLevel: 6,
};

/** Cases: "Mixing time". These are numbers of lazy steps for each pair of levels. */
export const MIXING_STEPS = {
  /** The most that was seen, at the epsilon below. */
  most: 140,
  /** Near either end of a row it is fewer: this many for each unit of area from the end. */
  perAreaFromEnd: 9,
  /** The epsilon at which these were measured. */
  epsilon: 0.05,
  /** A smaller epsilon adds this fraction of the steps, for each factor of e. */
  growthPerLog: 1 / 3,
};

/** Cases: "1,000 sequences", "Count of sequences", "P(a)", "m(a)", "perm(a)". */
export const SEQUENCES = {
  listPerLevel: 3.6e-7,
  countPerCell: 2.2e-7,
  countPerCellAndBit: 5e-10,
  /** The first cells of a table take about twice as long as the others. */
  countExtraPerEarlyCell: 2.5e-7,
  /** A number of cells. */
  earlyCells: 5e5,
  /**
   * A number of bits: |S(n,A)| has at most this many times √A, with A taken from the nearer end.
   */
  countBitsPerRootArea: 8,
  /** A number: an addition in the table for one height, as a share of a cell of the other table. */
  cellsPerAddition: 0.1,
  weighPerLevel: 2e-6,
  /** A number: the products in a weight take as long as this many conversions to decimal. */
  weighConversions: 4,
  weighPerFactor: 5e-7,
  /** A number: the factors in the binomials of m(a), for each unit of its natural logarithm. */
  factorsPerLog: 3,
};

/** Cases: "Heaviest". combinatorics/objects/heaviest-bounds.ts explains shelves and rooms. */
export const HEAVIEST = {
  perStep: 3e-7,
  perShelf: 5e-6,
  perRoom: 6e-7,
  perComparison: 1.3e-8,
  /** The search opens about one branch on each level for each sequence that it finds. */
  perBranch: 5e-6,
  perFilling: 5e-8,
  /** A number: the search's first steps take as long as finding this many sequences. */
  extraSequences: 50,
};

/** Cases: "compareScores", "compareOrders". A pass over n items takes as long as one object. */
export const LIST_PASSES = {
  ranking: 30,
  moments: 20,
  findingTies: 5,
};

/** Cases: "p-values", "Against". There is a group of constants for each method. */
export const FOOTRULE = {
  /** Counting the matchings between two lists with ties. */
  countPerCell: 7e-9,
  countPerNCubed: 2e-9,
  /** Counting never takes longer than this times n⁴. */
  countAtMostPerNFourth: 8e-10,
  countPerDistanceAndNSquared: 5.5e-8,
  /** Reading one more distance off a distribution that has been found whole. */
  wholePerDistance: 1e-5,

  /** Without ties a tail is inverted like an estimate, but a small table takes every frequency. */
  invertFixed: 0.015,
  invertPerDistance: 3e-3,
  /** Standard deviations within which another distance needs no inversion of its own. */
  invertReach: 1.5,

  /** The method 'followed', which is exact and serves for lists with few distinct values. */
  followPerItem: 1e-6,
  followPerStep: 6e-8,

  simulateFixed: 0.4,
  simulatePerCell: 3e-7,
  simulatePerDrawAndGroup: 8e-9,
  simulatePerDistance: 0.015,
  /** Standard deviations within which another distance needs no simulation of its own. */
  simulateReach: 0.7,
  /** A number: the draws that a simulated p-value usually takes. */
  simulateDraws: 20_000,
  /**
   * A number: a margin of cells on the band (the likely numbers of unmatched ranks) that a
   * simulation keeps for each group of ties.
   */
  simulateBandMargin: 20,
  /** Bytes. */
  simulateBytesPerGroup: 400,

  /** A number: the distributions that a critical value takes, if its level is very small. */
  farCriticalTries: 3,
};

/** Cases: "Consensus", "Top list", "50 resamples". Assigning n items to their best places. */
export const ASSIGNMENT = {
  /** With an auction first, it takes this times n² · log₂(n + 1). */
  auctioned: 2.2e-8,
  /** A short list takes no auction, but a few long searches. */
  shortPerCell: 2e-8,
  shortPerCellAndPlace: 1.5e-9,
  /** A number: a consensus takes as long as this many assignments, since it also breaks ties. */
  perConsensus: 4,
};

/**
 * Cases: "Agreement", "Concentration", "Consensus", "50 resamples", "Fit", "Distances",
 * "Homogeneity", "Items".
 */
export const PANEL = {
  /** A rank is one judge's place for one item. */
  sendPerRank: 5e-9,
  passPerRank: 3e-8,
  /** Grouping the judges by their ties. */
  groupPerJudge: 2e-6,
  groupPerRank: 6e-8,

  agreementFixed: 1e-3,
  shufflePerRank: 3.2e-8,
  shufflePerItem: 1e-9,

  consensusPerItem: 1e-5,
  summaryPerRank: 1e-8,
  summaryPerItem: 2e-6,

  resampleFixed: 1e-4,
  resamplePerJudge: 1e-7,
  /** A judge with a weight w above 1 takes a binomial draw, whose time grows as √w. */
  resamplePerWeightedJudge: 1e-6,
  resamplePerRootWeight: 2e-8,

  /** Simulating one panel from a Mallows model. */
  simulateFixed: 2e-5,
  simulatePerJudge: 2e-7,
  simulatePerRank: 9.5e-8,
  /** A number: the search for theta builds about this many tables of the walk. */
  simulateTables: 20,

  distancesPerJudge: 1e-5,
  distancesPerPair: 1e-7,
  distancesPerPairAndItem: 3e-9,
};

/** Cases: "Design". In a design, each judge sees only some of the items, which form a block. */
export const DESIGN = {
  perJudge: 4e-6,
  /** A block of k items has k² cells. */
  perBlockCell: 4e-9,
  /** Factoring the equations of n items takes this times n³. */
  factorPerCube: 3e-10,
  /** One triangular solve takes this times n². */
  solvePerCell: 1e-9,
};

/** Cases: "Pairs". These are the pairs of items that Nemenyi's test tells apart. */
export const ITEM_PAIRS = {
  perPair: 2e-6,
  /** Each distinct gap between two mean ranks needs an integral for its p-value. */
  perIntegral: 5e-5,
  /** A number: the critical difference takes about this many integrals. */
  integralsPerTest: 45,
};

/** Cases: "Reading ranks", "Listing ranks", "Preparing". This is work on the main thread. */
export const MAIN_THREAD = {
  /** Turning a request's scores or orderings into ranks. */
  readPerJudge: 2e-6,
  readPerRank: 5e-7,
  listPerRank: 1e-7,
  /** Finding how many places the longest list has. */
  placesPerJudge: 5e-8,
  /** Setting up one judge's test against a reference judge. */
  testFixed: 3e-5,
  testPerItem: 5e-7,
  /** Finding the items that a judge and the reference have both seen. */
  rerankPerJudge: 5e-6,
};

/** Cases: "Shuffle". */
export const SHUFFLE = {
  fisherYatesPerItem: 1.5e-8,
  chainPerStep: 7e-8,
  /** A number: a derangement is drawn again until no item stays, which takes about e draws. */
  drawsPerDerangement: Math.E,
};
