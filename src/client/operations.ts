// The build generates a type for each of these, and for its variables.

export const CountPermutations = /* GraphQL */ `
  query CountPermutations($n: Int!, $d: Int, $totalDisplacement: Int, $top: TopLevel) {
    permutations(n: $n, d: $d, totalDisplacement: $totalDisplacement) {
      count(top: $top)
    }
  }
`;

export const CountPaths = /* GraphQL */ `
  query CountPaths($n: Int!, $area: Int!, $top: TopLevel) {
    motzkinPaths(n: $n, area: $area) {
      count(top: $top)
    }
  }
`;

export const EstimatePermutations = /* GraphQL */ `
  query EstimatePermutations($n: Int!, $d: Int, $totalDisplacement: Int) {
    permutations(n: $n, d: $d, totalDisplacement: $totalDisplacement) {
      estimate {
        log10
        scientific
        relativeError
      }
    }
  }
`;

export const SamplePermutations = /* GraphQL */ `
  query SamplePermutations(
    $n: Int!
    $d: Int
    $totalDisplacement: Int
    $size: Int! = 1
    $seed: Int
    $method: SamplingMethod
    $steps: Float
    $top: TopLevel
  ) {
    permutations(n: $n, d: $d, totalDisplacement: $totalDisplacement) {
      sample(size: $size, seed: $seed, method: $method, steps: $steps, top: $top) {
        method
        seed
        steps
        permutations {
          values
        }
      }
    }
  }
`;

export const SamplePaths = /* GraphQL */ `
  query SamplePaths(
    $n: Int!
    $area: Int!
    $size: Int! = 1
    $seed: Int
    $method: SamplingMethod
    $steps: Float
    $top: TopLevel
  ) {
    motzkinPaths(n: $n, area: $area) {
      sample(size: $size, seed: $seed, method: $method, steps: $steps, top: $top) {
        method
        seed
        steps
        paths {
          steps
        }
      }
    }
  }
`;

export const Permutation = /* GraphQL */ `
  query Permutation($values: [Int!]!) {
    permutation(values: $values) {
      values
      cycles
      totalDisplacement
      path {
        steps
        height
        buildingSequence {
          blocks
          pathCount
          pathWeight
          permutationCount
        }
      }
    }
  }
`;

export const BuildingSequences = /* GraphQL */ `
  query BuildingSequences($n: Int!, $area: Int!, $first: Int! = 100, $after: String) {
    buildingSequences(n: $n, area: $area, first: $first, after: $after) {
      nodes {
        blocks
        pathCount
        pathWeight
        permutationCount
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`;

export const Triangles = /* GraphQL */ `
  query Triangles {
    triangles {
      kind
      oeisId
      lastStoredRow
    }
  }
`;

export const Row = /* GraphQL */ `
  query Row($kind: TriangleKind!, $n: Int!, $offset: Int! = 0, $limit: Int) {
    triangle(kind: $kind) {
      row(n: $n) {
        n
        length
        sum
        values(offset: $offset, limit: $limit)
      }
    }
  }
`;

export const Outlines = /* GraphQL */ `
  query Outlines($kind: TriangleKind!, $first: Int! = 20, $after: String) {
    triangle(kind: $kind) {
      rows(first: $first, after: $after) {
        nodes {
          n
          length
          outline {
            columns
            log10
          }
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`;

export const CompareRankings = /* GraphQL */ `
  query CompareRankings($x: [Float!]!, $y: [Float!]!, $alternative: Alternative! = AGREEMENT) {
    compareRankings(x: $x, y: $y) {
      n
      distance
      expectedDistance
      hasTies
      pValue(alternative: $alternative)
      log10PValue(alternative: $alternative)
    }
  }
`;

export const CompareOrderings = /* GraphQL */ `
  query CompareOrderings($x: [String!]!, $y: [String!]!, $alternative: Alternative! = AGREEMENT) {
    compareOrderings(x: $x, y: $y) {
      n
      distance
      expectedDistance
      hasTies
      pValue(alternative: $alternative)
      log10PValue(alternative: $alternative)
    }
  }
`;

export const Mallows = /* GraphQL */ `
  query Mallows($n: Int!, $theta: Float, $alpha: Float, $expectedDistance: Float) {
    mallows(n: $n, theta: $theta, alpha: $alpha, expectedDistance: $expectedDistance) {
      n
      theta
      alpha
      logNormalizer
      expectedDistance
      variance
    }
  }
`;

export const Limits = /* GraphQL */ `
  query Limits {
    limits {
      onDemandRow
      storedRow
      objectLength
      pageSize
      sampleSize
      timeoutSeconds
    }
  }
`;

export const Job = /* GraphQL */ `
  query Job($id: ID!) {
    job(id: $id) {
      id
      state
      toRow
      progress
      error
    }
  }
`;

export const GrowTriangle = /* GraphQL */ `
  mutation GrowTriangle($kind: TriangleKind!, $toRow: Int!) {
    growTriangle(kind: $kind, toRow: $toRow) {
      id
      state
      toRow
      progress
      error
    }
  }
`;

export const CancelJob = /* GraphQL */ `
  mutation CancelJob($id: ID!) {
    cancelJob(id: $id) {
      id
      state
      toRow
      progress
      error
    }
  }
`;

export const JobUpdated = /* GraphQL */ `
  subscription JobUpdated($id: ID!) {
    jobUpdated(id: $id) {
      id
      state
      toRow
      progress
      error
    }
  }
`;

export const RowStored = /* GraphQL */ `
  subscription RowStored($kind: TriangleKind!, $fromRow: Int) {
    rowStored(kind: $kind, fromRow: $fromRow) {
      n
      length
      sum
      storedAt
      outline {
        columns
        log10
      }
    }
  }
`;
