/** GraphiQL's examples, by title. */
export const examples: Record<string, string> = {
  'Count and sample': /* GraphQL */ `
    query CountAndSample {
      permutations(n: 10, d: 12) {
        count
        sample(size: 3, seed: 1) {
          permutations {
            values
            path {
              steps
            }
          }
        }
      }
    }
  `,
  'Building sequences': /* GraphQL */ `
    query Sequences {
      buildingSequences(n: 10, area: 12) {
        totalCount
        nodes {
          blocks
          pathCount
          permutationCount
        }
      }
    }
  `,
  'Closed form': /* GraphQL */ `
    query ClosedForm {
      triangle(kind: DISPLACEMENT) {
        closedForm(k: 7) {
          latex
        }
      }
    }
  `,
  'Footrule test': /* GraphQL */ `
    query Footrule {
      compareRankings(x: [1, 2, 3, 4, 5, 6], y: [2, 1, 3, 5, 4, 6]) {
        distance
        pValue
      }
    }
  `,
  'Mallows model': /* GraphQL */ `
    query Mallows {
      mallows(n: 150, alpha: 10) {
        logNormalizer
        expectedDistance
      }
    }
  `,
  'Grow a triangle': /* GraphQL */ `
    mutation Grow {
      growTriangle(kind: DISPLACEMENT, toRow: 100) {
        id
        state
      }
    }
  `,
  'Watch rows arrive': /* GraphQL */ `
    subscription Rows {
      rowStored(kind: DISPLACEMENT, fromRow: 0) {
        n
        sum
      }
    }
  `,
};
