// What an English heading says of its column or row. It breaks ties, and what the data show overrules it.
const oneOf = (words: string): RegExp => new RegExp(`^(?:${words})$`, 'i');
const naming = (nouns: string): RegExp =>
  oneOf(`(?:${nouns})s?(?:[ _.-]?(?:id|name|no\\.?|number))?`);

export const heads = (heading: string, ...words: RegExp[]): boolean =>
  words.some((word) => word.test(heading));

export const JUDGE = naming(
  'judge|voter|rater|ranker|assessor|respondent|response|reviewer|participant|expert|panell?ist|taster|critic|user|source|ballot|annotator|evaluator|juror',
);
export const ITEM = naming(
  'item|object|candidate|alternative|option|product|team|player|wine|film|movie|title|song|country|city|region|gene|model|entry|contestant|brand|year',
);
export const NAME = oneOf('name|label');
export const ID = /^(?:id|no\.?|nr\.?|#|index|row|code|unnamed: 0|\.\.\.1|.*[ _.-]id)$/i;
export const ASIDE = oneOf(
  [
    'date|time|timestamp|year|vintage|age|sex|gender|e-?mail(?: address)?|comments?|notes?|remarks?|description|any comments\\??',
    // What survey tools add to an export.
    '(?:start|end|recorded|completion|submit|last modified)[ _]?(?:date|time)|duration \\(in seconds\\)',
    'ip ?address|recipient ?\\w+|external ?reference|location ?(?:latitude|longitude)|distribution ?channel|user ?language|custom data \\d+',
  ].join('|'),
);
/** What a first column numbers, though further right it could be a judge. */
export const UNIT = naming(
  'lot|sample|subject|student|pupil|patient|person|case|obs|observation|unit|bottle|glass|bib|number|num|question|season|round|trial',
);
/** Items anywhere but in a Qualtrics export, which begins with StartDate. */
export const QUALTRICS = oneOf('status|progress|finished');
export const MEASURE = oneOf('time|age');
export const WEIGHT = oneOf(
  'n|freq|frequency|counts?|weights?|votes|voters|(?:number|num|no\\.?|#)[ _](?:of[ _])?(?:voters|votes|ballots|respondents|people)',
);
export const RANK = oneOf('rank|ranking|place|position|pos\\.?');
export const SCORE = oneOf('score|rating|points|value|grade|mark');
export const SUMMARY = oneOf(
  '(?:grand |sub)?(?:totals?|sum|summe|gesamt|average|avg\\.?|mean|median)(?:[ _](?:of )?(?:ranks?|scores?|points))?:?|rank[ _]?(?:sum|total)',
);
/** These three are summaries only after one of the above. */
export const SPREAD = oneOf(
  's\\.?d\\.?|se|std?\\.? ?(?:dev\\.?)?|standard deviation|var|variance|range',
);
export const EXTREME = oneOf('(?:min|max)(?:imum)?');
export const RESULT = oneOf('(?:(?:final|overall|group) )?(?:rank|ranking|place|placing|position)');
export const ORDINALS = 'first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth';
/** A heading over the items that were put in one place. */
export const PLACE = oneOf(
  `(?:\\d+(?:st|nd|rd|th)|${ORDINALS})(?:[ _]?(?:choice|place|preference))?|(?:choice|place|position|pref|preference)[ _.]?\\d+`,
);
/** A heading that may stand over the item of that rank, or over the rank of that item. */
export const NUMBERED_RANK = oneOf('rank[ _.]?\\d+');
/** What stands for a number without being one, and so must not make its column one of text. */
export const NO_RESULT = oneOf('dn[fsq]|ds?q|nr|ret|wd|cut|#.*[!?]|[<>]\\s?[\\d.,]+');
export const REMARK = /^(?:#\s|\/\/|[*†©]|(?:sources?|notes?|generated|exported)\b)|:\s/i;
/** What stands on a ballot in place of a name. */
export const NO_VOTE = oneOf(
  '(?:under|over)[ -]?vote|skipped|blank|spoil(?:t|ed)|exhausted|no (?:vote|choice|answer)',
);
export const SIDE = oneOf(
  '(?:winner|loser|home|away|white|black)(?:[ _]\\w+)?|(?:team|player|model|item)[ _]?[ab12]',
);
