package org.iidcheck.internal.study;

import org.iidcheck.internal.util.Stored;

/**
 * How a drift may run.
 *
 * @param degrees of each curve: 1 is a line, 2 a parabola, 3 a cubic, and more a cubic spline. For
 *     {@link Kind#LEARNED}, the number of curves.
 */
public record DriftShape(@Stored("kind") Kind kind, @Stored("degrees") int degrees) {
  public static final DriftShape NONE = new DriftShape(Kind.NONE, 0);
  public static final DriftShape LINE = new DriftShape(Kind.LINE, 1);

  /** Where the curves lie. */
  public enum Kind {
    NONE,
    /** Straight in the samples' places, through the whole run. */
    LINE,
    WHOLE_RUN,
    /** One curve, which starts again in each batch. */
    SHARED,
    EACH_BATCH,
    /** The few curves that the genes have in common. */
    LEARNED
  }

  /** Whether it needs terms other than the place in the run. */
  public boolean curved() {
    return kind != Kind.NONE && kind != Kind.LINE;
  }
}
