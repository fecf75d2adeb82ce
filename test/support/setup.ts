import fc from 'fast-check';

fc.configureGlobal({ seed: 20160601, numRuns: 100 });
