package org.iidcheck.internal.prepare;

/** The kinds of data, each with what its field does to it. {@link KindFinder} says which it is. */
enum DataKind {
  COUNTS("counts", Transform.LOGCPM, Filter.READS, Level.LIBRARY),
  /** Counts times a factor, such as DESeq2's normalized counts. Read sampling no longer holds. */
  SCALED_COUNTS("scaled counts", Transform.LOGCPM, Filter.READS, Level.LIBRARY),
  EXPRESSION(
      "normalized expression, such as FPKM or TPM", Transform.LOG2, Filter.EXPRESSED, Level.ONE),
  INTENSITIES("unlogged intensities", Transform.LOG2, Filter.NONE, Level.ONE),
  LOGGED("logged or scaled data", Transform.NONE, Filter.NONE, Level.CHECKED),
  BETAS("methylation betas", Transform.NONE, Filter.NONE, Level.FIXED),
  PROPORTIONS("proportions", Transform.CLR, Filter.PREVALENT, Level.FIXED),
  CT("Ct values", Transform.NONE, Filter.NONE, Level.CHECKED);

  /** Which features are too low to keep. */
  enum Filter {
    NONE,
    READS,
    EXPRESSED,
    PREVALENT
  }

  /** What is done about samples that are higher or lower throughout. */
  enum Level {
    /** The transform divides by normalized library sizes. */
    LIBRARY,
    /** They are brought to one level. */
    ONE,
    /** They stay for the checks of the samples, and go for the gene lists. */
    CHECKED,
    /** The scale itself settles it. */
    FIXED
  }

  final String description;
  final Transform transform;
  final Filter filter;
  final Level level;

  DataKind(String description, Transform transform, Filter filter, Level level) {
    this.description = description;
    this.transform = transform;
    this.filter = filter;
    this.level = level;
  }

  /** Whether a 0 can mean "not detected". In the other kinds it is the least value. */
  boolean mayHideGaps() {
    return this == INTENSITIES || this == LOGGED || this == CT;
  }

  /** Whether two samples can be held against read sampling, to find technical replicates. */
  boolean readSampling() {
    return this == COUNTS;
  }

  /** Whether low values are noisier, so that the prior variance must follow the mean. */
  boolean trend() {
    return filter == Filter.READS || filter == Filter.EXPRESSED;
  }
}
