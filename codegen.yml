schema: schema.graphql
config:
  useTypeImports: true
  enumsAsTypes: true
  strictScalars: true
generates:
  src/graphql/generated/resolvers.ts:
    plugins: [typescript, typescript-resolvers]
    config:
      contextType: never
      resolverTypeWrapperSignature: T
      avoidOptionals: { defaultValue: true }
      mapperTypeSuffix: Model
      scalars:
        BigInt: { input: bigint, output: bigint | string }
      mappers:
        PermutationSet: ../models.js#PermutationSet
        MotzkinPathSet: ../models.js#MotzkinPathSet
        WeightedPaths: ../models.js#WeightedPaths
        Permutation: ../models.js#Permutation
        MotzkinPath: ../models.js#MotzkinPath
        BuildingSequence: ../models.js#BuildingSequence
        BuildingSequenceConnection: ../models.js#BuildingSequenceConnection
        PermutationSample: ../models.js#PermutationSample
        MotzkinPathSample: ../models.js#MotzkinPathSample
        Shuffle: ../models.js#Shuffle
        Triangle: ../models.js#Triangle
        Row: ../models.js#Row
        Job: ../models.js#Job
        MarkovChain: ../models.js#MarkovChain
        FootruleTest: ../models.js#FootruleTest
        FootruleDistribution: ../models.js#FootruleDistribution
        Rankings: ../models.js#Rankings
        JudgeTest: ../models.js#JudgeTest
        Consensus: ../models.js#Consensus
        Differences: ../models.js#Differences
        MallowsFit: ../models.js#MallowsFit
        MallowsModel: ../models.js#MallowsModel
  src/client/generated/operations.ts:
    documents: src/client/operations.graphql
    plugins: [./scripts/client-types.js]
    config:
      scalars:
        BigInt: { input: string, output: bigint }
        ID: string
  src/client/generated/documents.ts:
    documents: src/client/operations.graphql
    plugins: [./scripts/client-documents.js]
