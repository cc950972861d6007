package org.iidcheck.internal.causes;

import static org.iidcheck.internal.causes.Action.ADJUST;
import static org.iidcheck.internal.causes.Action.INSPECT;
import static org.iidcheck.internal.causes.Action.REDESIGN;
import static org.iidcheck.internal.causes.Call.DEPENDENT;
import static org.iidcheck.internal.causes.Call.REVIEW;

import java.util.List;
import java.util.function.Function;
import org.iidcheck.internal.stats.samples.ClosePair;

/** The kinds of cause, in the order in which the results list them. */
public enum Kind {
  CONFOUNDED("confounded", REVIEW, REDESIGN, Detector.RECORDS, Role.NONE),
  SINGLE_CELLS("single_cells", REVIEW, ADJUST, Detector.RECORDS, Role.NONE),
  IDENTICAL("identical", DEPENDENT, INSPECT, Detector.COPIES, Role.NONE),
  NEAR_DUPLICATE("near_duplicate", DEPENDENT, INSPECT, Detector.COPIES, Role.NONE),
  TECHNICAL("technical_replicates", DEPENDENT, INSPECT, Detector.COPIES, Role.NONE),
  MISLABELLED("mislabelled", REVIEW, INSPECT, Detector.LABELS, Role.NONE),
  /** Many samples that lie toward another group, and are not of it. */
  LEANING("hidden_batch", REVIEW, INSPECT, Detector.LABELS, Role.NONE),
  MIXTURE("mixture", REVIEW, INSPECT, Detector.LABELS, Role.NONE),
  OUTLIER("outlier", REVIEW, INSPECT, Detector.OUTLIERS, Role.NONE),
  BATCH("batch", DEPENDENT, ADJUST, Detector.RECORDS, Role.TERM),
  NESTED("nested", REVIEW, ADJUST, Detector.RECORDS, Role.REPLICATE),
  OVERCORRECTED("overcorrected", REVIEW, ADJUST, Detector.RECORDS, Role.TERM),
  /** A record of handling that follows the groups, in a sheet so wide that chance could do that. */
  UNSURE_TIE("sheet_column", REVIEW, ADJUST, Detector.RECORDS, Role.NONE),
  /** A column that no option names, and whose levels look like subjects. */
  SUBJECTS("nested", REVIEW, ADJUST, Detector.SHEET, Role.REPLICATE),
  /** Any other such column that explains more than chance. */
  COLUMN("sheet_column", REVIEW, ADJUST, Detector.SHEET, Role.TERM),
  /** One that cannot join the model, or a measure of the matrix's own. */
  COLUMN_LEFT("sheet_column", REVIEW, ADJUST, Detector.SHEET, Role.SUBGROUP),
  HIDDEN_BATCH("hidden_batch", REVIEW, ADJUST, Detector.SPLITS, Role.TERM),
  SUBGROUP("hidden_batch", REVIEW, ADJUST, Detector.SPLITS, Role.SUBGROUP),
  /** A straight drift that the samples show. */
  DRIFT("drift", DEPENDENT, ADJUST, Detector.RUN, Role.ALONG_RUN),
  CURVE("drift", DEPENDENT, ADJUST, Detector.RUN, Role.ALONG_RUN),
  /** A drift that no line or curve predicts. */
  SHAPELESS("drift", DEPENDENT, ADJUST, Detector.RUN, Role.REMAINDER),
  BLOCK("block", DEPENDENT, ADJUST, Detector.RUN, Role.ALONG_RUN),
  /** Outliers that were run one after another, and share their fault. */
  FAULTY_STRETCH("block", DEPENDENT, INSPECT, Detector.OUTLIERS, Role.ALONG_RUN),
  NEIGHBOURS("neighbours", DEPENDENT, ADJUST, Detector.RUN, Role.ALONG_RUN),
  SIMILAR_PAIR("similar_pair", REVIEW, INSPECT, Detector.RELATIVES, Role.NONE);

  /**
   * In the order of their turns: what was recorded before what is guessed, and the simpler cause
   * before the wider.
   */
  enum Detector {
    RECORDS(RecordCauses::of),
    SHEET(SheetCauses::of),
    COPIES(SampleCauses::copies),
    LABELS(SampleCauses::labels),

    RUN(RunCauses::of),
    OUTLIERS(SampleCauses::outliers),
    SPLITS(SplitCauses::of),
    RELATIVES(SampleCauses::relatives);

    @SuppressWarnings("ImmutableEnumChecker") // A static method, which has no state.
    private final Function<Causes, List<Cause>> find;

    Detector(Function<Causes, List<Cause>> find) {
      this.find = find;
    }

    /** No guess explains a record away. */
    boolean recorded() {
      return this == RECORDS || this == SHEET;
    }

    /** The causes of its own kinds that show once some others are allowed for. */
    List<Cause> propose(Causes given) {
      return find.apply(given).stream().filter(cause -> cause.kind().detector == this).toList();
    }
  }

  /** What the model makes of a cause's terms. */
  public enum Role {
    NONE,
    /** Each level is one replicate. */
    REPLICATE,
    TERM,
    /** A term, unless it comes from a file that is sorted by group. */
    ALONG_RUN,
    /** No term, though it counts against the list. */
    REMAINDER,
    /** No term, since it may be part of the question. It counts only if it could spoil the list. */
    SUBGROUP
  }

  private final String word;
  final Call call;
  final Action action;
  final Detector detector;
  final Role role;

  Kind(String word, Call call, Action action, Detector detector, Role role) {
    this.word = word;
    this.call = call;
    this.action = action;
    this.detector = detector;
    this.role = role;
  }

  /** As results.json and the tables spell it. Several kinds may have one word. */
  public String word() {
    return word;
  }

  /** The mildest call that a study with such a cause can get. */
  public Call call() {
    return call;
  }

  public Action action() {
    return action;
  }

  public boolean alongRun() {
    return role == Role.ALONG_RUN || role == Role.REMAINDER;
  }

  /** Whether it comes from the tests that make up the combined p-value. */
  public boolean tested() {
    return this == BATCH || detector == Detector.RUN;
  }

  /** Of two samples that are too alike. */
  public static Kind of(ClosePair pair) {
    return switch (pair.kind()) {
      case IDENTICAL -> IDENTICAL;
      case TECHNICAL -> TECHNICAL;
      case COPY -> NEAR_DUPLICATE;
      case RELATED -> SIMILAR_PAIR;
    };
  }
}
