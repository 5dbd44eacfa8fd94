import { linesToCopy, programOf } from './programs.ts';

export const VARIABLES = {
  'a.x': { unit: 'µm', as: 'XL', description: 'Span' },
  'a.k': { type: 'integer' },
  'a.on': { type: 'logical' },
  'a.title': { type: 'text' },
  'a.gap': { when: 'a.on' },
  'a.xs': { type: 'real[]' },
  'a.ks': { type: 'integer[]', optional: true },
  'a.ons': { type: 'logical[]' },
  'a.words': { type: 'text[]' },
  'a.rows': {
    columns: {
      f: 'kN',
      tag: { type: 'file', optional: true },
      j: { type: 'integer', optional: true },
      up: 'logical',
    },
  },
};

/** Doubles x, adds 1 to k, negates on, brackets title, negates each f, and echoes the rest. */
export const ECHO = programOf(VARIABLES, VARIABLES);

const [get, put] = linesToCopy(ECHO);

export const DRIVERS = {
  F77: `      SAVE
      INTEGER I
${get.replaceAll('= 100)', '= 2000)')}
      X = 2 * XL
      K2 = K + 1
      ON2 = .NOT. ON
      TITLE2 = '<' // TITLE(1:LEN_TRIM(TITLE)) // '>'
      LGAP2 = LGAP
      GAP2 = GAP
      NXS2 = NXS
      XS2 = XS
      LKS2 = LKS
      NKS2 = NKS
      KS2 = KS
      NONS2 = NONS
      ONS2 = ONS
      NWORD2 = NWORDS
      WORDS2 = WORDS
      NROWS2 = NROWS
      DO 10 I = 1, NROWS
        F2(I) = -F(I)
        LTAG2(I) = LTAG(I)
        TAG2(I) = TAG(I)
        LJ2(I) = LJ(I)
        J2(I) = J(I)
        UP2(I) = UP(I)
   10 CONTINUE
${put}
      END`,

  F90: `use easie_io
implicit none
type(easie_inputs) :: in
type(easie_outputs) :: out
integer :: i
call easie_get(in)
out%XL = 2 * in%XL
out%a_k = in%a_k + 1
out%a_on = .not. in%a_on
out%a_title = '<' // in%a_title // '>'
out%has_a_gap = in%has_a_gap
out%a_gap = in%a_gap
allocate (out%a_xs(0:size(in%a_xs) - 1))
out%a_xs(:) = in%a_xs
out%has_a_ks = in%has_a_ks
out%a_ks = in%a_ks
out%a_ons = in%a_ons
out%a_words = in%a_words
allocate (out%a_rows(size(in%a_rows)))
do i = 1, size(in%a_rows)
  out%a_rows(i)%f = -in%a_rows(i)%f
  out%a_rows(i)%has_tag = in%a_rows(i)%has_tag
  out%a_rows(i)%tag = in%a_rows(i)%tag
  out%a_rows(i)%has_j = in%a_rows(i)%has_j
  out%a_rows(i)%j = in%a_rows(i)%j
  out%a_rows(i)%up = in%a_rows(i)%up
end do
call easie_put(out)
end`,

  C: `#include "routines.c"
int main(void) {
  easie_inputs in;
  easie_get(&in);
  char title[200];
  snprintf(title, sizeof title, "<%s>", in.a_title);
  out_a_rows_row rows[10];
  for (int i = 0; i < in.n_a_rows; i++) {
    in_a_rows_row row = in.a_rows[i];
    rows[i] = (out_a_rows_row){-row.f, row.tag, row.has_tag, row.j, row.has_j, row.up};
  }
  easie_outputs out = {
    .XL = 2 * in.XL, .a_k = in.a_k + 1, .a_on = !in.a_on, .a_title = title,
    .has_a_gap = in.has_a_gap, .a_gap = in.a_gap,
    .n_a_xs = in.n_a_xs, .a_xs = in.a_xs,
    .has_a_ks = in.has_a_ks, .n_a_ks = in.n_a_ks, .a_ks = in.a_ks,
    .n_a_ons = in.n_a_ons, .a_ons = in.a_ons,
    .n_a_words = in.n_a_words, .a_words = in.a_words,
    .n_a_rows = in.n_a_rows, .a_rows = rows,
  };
  easie_put(&out);
}`,
};

export const VALUES = {
  'a.x': 0.1,
  'a.k': -7,
  'a.on': true,
  'a.title': 'Wing, "swept"',
  'a.gap': 0,
  'a.xs': [1.5, -2],
  'a.ks': [2147483647, -2147483647, 0],
  'a.ons': [false, true],
  'a.words': ['one', 'two'],
  'a.rows': [
    { f: 4, tag: 'a/b.dat', j: null, up: true },
    { f: -1e-300, tag: null, j: 0, up: false },
    { f: 1e300, tag: '', j: 3, up: false },
  ],
};
