// What an English heading says of its column or row. Headings only break ties: whatever the cells
// show overrules them, so that a table in another language is read as well.

/** Matches a whole heading that is one of some alternatives. */
function oneOf(words: string): RegExp {
  return new RegExp(`^(?:${words})$`, 'i');
}

/** Matches one of some nouns, also in forms such as "Judges", "judge_id" or "Judge name". */
function naming(nouns: string): RegExp {
  return oneOf(`(?:${nouns})s?(?:[ _.-]?(?:id|name|no\\.?|number))?`);
}

/** Whether a heading matches any of some patterns. */
export function matchesAny(heading: string, ...patterns: RegExp[]): boolean {
  return patterns.some((pattern) => pattern.test(heading));
}

/** Heads the names of judges. */
export const JUDGE = naming(
  'judge|voter|rater|ranker|assessor|respondent|response|reviewer|participant|expert|panell?ist|taster|critic|user|source|ballot|annotator|evaluator|juror',
);
/** Heads the names of items. */
export const ITEM = naming(
  'item|object|candidate|alternative|option|product|team|player|wine|film|movie|title|song|country|city|region|gene|model|entry|contestant|brand|year',
);
/** Heads names of either kind. */
export const NAME = oneOf('name|label');
/** Heads ids. This includes what pandas and readr write over a column without a heading. */
export const ID = /^(?:id|no\.?|nr\.?|#|index|row|code|unnamed: 0|\.\.\.1|.*[ _.-]id)$/i;
/** Heads a fact about a row that is no part of the rankings. */
export const METADATA = oneOf(
  [
    'date|time|timestamp|year|vintage|age|sex|gender|e-?mail(?: address)?|comments?|notes?|remarks?|description|any comments\\??',
    // Survey tools add the following to an export.
    '(?:start|end|recorded|completion|submit|last modified)[ _]?(?:date|time)|duration \\(in seconds\\)',
    'ip ?address|recipient ?\\w+|external ?reference|location ?(?:latitude|longitude)|distribution ?channel|user ?language|custom data \\d+',
  ].join('|'),
);
/** Heads running numbers in a first column, though further right it could be a judge's name. */
export const NUMBERED_THING = naming(
  'lot|sample|subject|student|pupil|patient|person|case|obs|observation|unit|bottle|glass|bib|number|num|question|season|round|trial',
);
/** The first heading of a Qualtrics export. */
export const QUALTRICS_START = oneOf('start ?date');
/** Heads metadata in a Qualtrics export, but could be an item anywhere else. */
export const QUALTRICS_METADATA = oneOf('status|progress|finished');
/** Heads metadata that are the scores where no other column has any. */
export const TIME_OR_AGE = oneOf('time|age');
/** Heads how many times each row counts. */
export const WEIGHT = oneOf(
  'n|freq|frequency|counts?|weights?|votes|voters|(?:number|num|no\\.?|#)[ _](?:of[ _])?(?:voters|votes|ballots|respondents|people)',
);
/**
 * Heads numbers of people, so that there is no need to ask what these weights mean. A wrong guess
 * here would be silent, so a word such as "weight", which may mean importance, is absent.
 */
export const FREQUENCY = oneOf(
  [
    'n|f|fre[qck][^ ]*\\.?|fréq[^ ]*\\.?|counts?|times|votes|voters|ballots|respondents|people|persons',
    '(?:number|num|no\\.?|n|#)[ _]?(?:of[ _])?(?:voters|votes|ballots|respondents|people|judges)',
    'anzahl|häufigkeit|effectifs?|nombre|aantal|antal|antall|cantidad|liczba|počet',
  ].join('|'),
);
/** Heads ranks. */
export const RANK = oneOf('rank|ranking|place|position|pos\\.?');
/** Heads scores. */
export const SCORE = oneOf('score|rating|points|value|grade|mark');
/** Labels a sum or an average of the other rows or columns. */
export const SUMMARY = oneOf(
  '(?:grand |sub)?(?:totals?|sum|summe|gesamt|average|avg\\.?|mean|median)(?:[ _](?:of )?(?:ranks?|scores?|points))?:?|rank[ _]?(?:sum|total)',
);
/** Labels a measure of spread, if it follows a summary. */
export const SPREAD = oneOf(
  's\\.?d\\.?|se|std?\\.? ?(?:dev\\.?)?|standard deviation|var|variance|range',
);
/** Labels a minimum or a maximum, if it follows a summary. */
export const EXTREME = oneOf('(?:min|max)(?:imum)?');
/** Labels the overall result, if it follows a summary. */
export const RESULT = oneOf('(?:(?:final|overall|group) )?(?:rank|ranking|place|placing|position)');
/** The places that are understood as words, in order. */
export const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(
  ' ',
);
/** A place, such as "1st choice". As a heading it stands over the items that got this place. */
export const PLACE = oneOf(
  `(?:\\d+(?:st|nd|rd|th)|${ORDINALS.join('|')})(?:[ _]?(?:choice|place|preference))?|(?:choice|place|position|pref|preference)[ _.]?\\d+`,
);
/** A heading such as "rank3", over either the item that is third or the rank of item 3. */
export const NUMBERED_RANK = oneOf('rank[ _.]?\\d+');
/** Stands where a number is lacking, as DNF or #DIV/0! do, and so does not make a column text. */
export const NO_RESULT = oneOf('dn[fsq]|ds?q|nr|ret|wd|cut|#.*[!?]|[<>]\\s?[\\d.,]+');
/** A line that reads like a comment or a footnote. */
export const REMARK = /^(?:#\s|\/\/|[*†©]|(?:sources?|notes?|generated|exported)\b)|:\s/i;
/** Stands on a ballot in place of a name. */
export const NO_VOTE = oneOf(
  '(?:under|over)[ -]?vote|skipped|blank|spoil(?:t|ed)|exhausted|no (?:vote|choice|answer)',
);
/** Heads one side of a match or of a pairwise comparison. */
export const SIDE = oneOf(
  '(?:winner|loser|home|away|white|black)(?:[ _]\\w+)?|(?:team|player|model|item)[ _]?[ab12]',
);
