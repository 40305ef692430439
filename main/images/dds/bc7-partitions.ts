// BC7's fixed ways to divide a block. Each word gives the subset of the sixteen pixels, row by row.
// A capital marks a subset's anchor, whose index is stored with one bit less.

const IN_TWO = `
  AabbaabbaabbaabB AaabaaabaaabaaaB AbbbabbbabbbabbB AaabaabbaabbabbB AaaaaaabaaabaabB
  AabbabbbabbbbbbB AaabaabbabbbbbbB AaaaaaabaabbabbB AaaaaaaaaaabaabB AabbabbbbbbbbbbB
  AaaaaaababbbbbbB AaaaaaaaaaababbB AaababbbbbbbbbbB AaaaaaaabbbbbbbB AaaabbbbbbbbbbbB
  AaaaaaaaaaaabbbB AaaabaaabbbabbbB AbBbaaabaaaaaaaa AaaaaaaaBaaabbba AbBbaabbaaabaaaa
  AaBbaaabaaaaaaaa AaaabaaaBbaabbba AaaaaaaaBaaabbaa AbbbaabbaabbaaaB AaBbaaabaaabaaaa
  AaaabaaaBaaabbaa AbBaabbaabbaabba AaBbabbaabbabbaa AaababbbBbbabaaa AaaabbbbBbbbaaaa
  AbBbaaabbaaabbba AaBbbaabbaabbbaa AbababababababaB AaaabbbbaaaabbbB AbabbaBaababbaba
  AabbaabbBbaabbaa AaBbbbaaaabbbbaa AbabababBabababa AbbabaababbabaaB AbabbabababaabaB
  AbBbaabbbbaabbba AaabaabbBbaabaaa AaBbaabaabaabbaa AaBbbabbbbabbbaa AbBabaabbaababba
  AabbbbaabbaaaabB AbbaabbabaabbaaB AaaaabBaabbaaaaa AbaabbBaabaaaaaa AaBaabbbaabaaaaa
  AaaaaaBaabbbaaba AaaaabaaBbbaabaa AbbabbaabaabaabB AabbabbabbaabaaB AbBaaabbbaabbbaa
  AaBbbaabbbaaabba AbbabbaabbaabaaB AbbaaabbaabbbaaB AbbbbbbabaaaaaaB AaabbaaabbbaabbB
  AaaabbbbaabbaabB AaBbaabbbbbbaaaa AaBaaababbbabbba AbaaabaaabbbabbB`;

const IN_THREE = `
  AabBaabbaccbcccC AaaBaabbCcbbcccb AaaacaabCcbbccbB AccCaaccaabbabbB AaaaaaaaBbccbbcC
  AabBaabbaaccaacC AacCaaccbbbbbbbB AabbaabbCcbbccbB AaaaaaaaBbbbcccC AaaabbbbBbbbcccC
  AaaabbBbcccccccC AabcaaBcaabcaabC AbbcabBcabbcabbC AbccaBccabccabcC AabBabbcbbccbccC
  AabBcaabCcaaccca AaaBaabbabbcbbcC AbbBaabbCaabccaa AaaabbccBbccbbcC AacCaaccaaccbbbB
  AbbBabbbacccaccC AaaBaaabCccbcccb AaaaaaBbabccabcC AaaabbaaCcBaccba AbcCaBccaabbaaaa
  AabcaabcBbcccccC AbbabcCbBccbabba AaaaabBabcCbbccb AaccbbacBbacaacC AbbaaBbacaaccccC
  AabbabccabCcaabB AaaacaaaCcbbcccB AaaaaaacBbccbccC AccCaaccaabcaabB AabBaabcaaccaccC
  AbcaaBcaabCaabca AaaabbBbccCcaaaa AbcabcabCaBcabca AbcacabcBCababca AabbccaabbCcaabB
  AabbbbCcccaaaabB AbaBababcccccccC AaaaaaaaCbcbcbcB AaccbBccaaccbbcC AacCaabbaaccaabB
  AccabcCbaccabccB AbabccCcccccabaB AaaacbcbCbcbcbcB AbaBababababcccC AccCabbbacccabbB
  AaacbBbcaaacbbbC AaaacBbccbbccbbC AcccaBbbabbbaccC AaacbbbcBbbcaaaC AbbaaBbaabbacccC
  AaaaaaaacbBccbbC AbbaaBbacccccccC AaccaabbaaBbaacC AaccbbccBbccaacC AaaaaaaaaaaacBbC
  AaaCaaabaaacaaaB AcccbcccacccBccC AbaBcccccccccccC AbbBcabbCcabccca`;

export interface Partition {
  subsets: number[];
  isAnchor: boolean[];
}

/** By the number of subsets less one, and then by the number that a block states. */
export const PARTITIONS: Partition[][] = ['Aaaaaaaaaaaaaaaa', IN_TWO, IN_THREE].map((table) =>
  table
    .trim()
    .split(/\s+/)
    .map((word) => ({
      subsets: [...word.toLowerCase()].map((letter) => 'abc'.indexOf(letter)),
      isAnchor: [...word].map((letter) => letter < 'a'),
    })),
);
