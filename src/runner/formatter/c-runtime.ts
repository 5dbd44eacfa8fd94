import { FIRST_LINE, FMT_AGAIN, INPUT_FILE, LAST_LINE, LINE_BUFFER, OUTPUT_FILE, UNSET } from './headings.ts';

/** What every C file has in common. All is `static inline`, so that what is not called draws no warning. */
export const C_RUNTIME: string = String.raw`
typedef struct {
  FILE *stream;
  const char *heading;
  char line[${LINE_BUFFER}];
  bool is_held; /* easie_is_set has read the line already. */
} easie_reader;

static inline void easie_stop(const char *heading, const char *fault) {
  fprintf(stderr, "easie: %.*s %s\n", (int)strcspn(heading, " "), heading, fault);
  exit(EXIT_FAILURE);
}

static inline void easie_check(const easie_reader *file, bool is_sound) {
  if (!is_sound) easie_stop(file->heading, "cannot be read: ${INPUT_FILE} is cut short or damaged.");
}

static inline void easie_read_line(easie_reader *file) {
  easie_check(file, fgets(file->line, sizeof file->line, file->stream) != NULL);
  file->line[strcspn(file->line, "\r\n")] = '\0';
}

static inline void easie_expect(easie_reader *file, const char *heading) {
  bool is_variable = heading[0] != ' ' && strchr(heading, ' ') && strcmp(heading, "${FIRST_LINE}") != 0;
  if (is_variable) file->heading = heading;
  easie_read_line(file);
  if (strcmp(file->line, heading) == 0) return;
  fprintf(stderr, "easie: ${INPUT_FILE} has \"%s\" where this program expects \"%s\".\n", file->line, heading);
  fputs("${FMT_AGAIN}\n", stderr);
  exit(EXIT_FAILURE);
}

/* What is unset goes on to be read as 0: zero, false, no text or no rows. */
static inline bool easie_is_set(easie_reader *file) {
  easie_read_line(file);
  file->is_held = true;
  if (strcmp(file->line, "${UNSET}") != 0) return true;
  strcpy(file->line, "0");
  return false;
}

static inline const char *easie_next(easie_reader *file) {
  if (!file->is_held && !easie_is_set(file)) {
    easie_stop(file->heading, "lacks a value that this program needs.\n${FMT_AGAIN}");
  }
  file->is_held = false;
  return file->line;
}

static inline void *easie_allocate(const easie_reader *file, int length, size_t size) {
  void *memory = calloc((size_t)length + 1, size);
  if (memory == NULL) easie_stop(file->heading, "does not fit in memory.");
  return memory;
}

static inline double easie_get_real(easie_reader *file) {
  char *end;
  double value = strtod(easie_next(file), &end);
  easie_check(file, end != file->line && *end == '\0');
  return value;
}

static inline long long easie_get_integer(easie_reader *file) {
  char *end;
  long long value = strtoll(easie_next(file), &end, 10);
  easie_check(file, end != file->line && *end == '\0');
  return value;
}

static inline bool easie_get_logical(easie_reader *file) {
  return easie_get_integer(file) != 0;
}

static inline int easie_get_length(easie_reader *file) {
  long long length = easie_get_integer(file);
  easie_check(file, length >= 0 && length == (int)length);
  return (int)length;
}

static inline const char *easie_get_text(easie_reader *file) {
  int length = easie_get_length(file);
  if (length == 0) return "";
  char *text = easie_allocate(file, length, 1);
  easie_check(file, fread(text, 1, (size_t)length, file->stream) == (size_t)length);
  easie_read_line(file);
  easie_check(file, file->line[0] == '\0');
  return text;
}

static inline easie_reader easie_begin_get(void) {
  easie_reader file = {fopen("${INPUT_FILE}", "r"), "${INPUT_FILE}", "", false};
  if (file.stream == NULL) easie_stop("${INPUT_FILE}", "cannot be opened. Run this program from easie.");
  easie_expect(&file, "${FIRST_LINE}");
  return file;
}

static inline void easie_end_get(easie_reader *file) {
  easie_expect(file, "${LAST_LINE}");
  fclose(file->stream);
}

static inline void easie_put_line(FILE *file, const char *line) {
  fprintf(file, "%s\n", line);
}

static inline void easie_put_unset(FILE *file) {
  easie_put_line(file, "${UNSET}");
}

static inline void easie_put_real(FILE *file, double value) {
  fprintf(file, "%.17g\n", value);
}

static inline void easie_put_integer(FILE *file, long long value) {
  fprintf(file, "%lld\n", value);
}

static inline void easie_put_logical(FILE *file, bool value) {
  easie_put_integer(file, value);
}

static inline void easie_put_text(FILE *file, const char *text) {
  size_t length = text == NULL ? 0 : strlen(text);
  easie_put_integer(file, (long long)length);
  if (length > 0) easie_put_line(file, text);
}

static inline FILE *easie_begin_put(void) {
  FILE *file = fopen("${OUTPUT_FILE}", "w");
  if (file == NULL) easie_stop("${OUTPUT_FILE}", "cannot be written.");
  easie_put_line(file, "${FIRST_LINE}");
  return file;
}

static inline void easie_end_put(FILE *file) {
  easie_put_line(file, "${LAST_LINE}");
  if (ferror(file) || fclose(file) != 0) easie_stop("${OUTPUT_FILE}", "cannot be written.");
}
`;
