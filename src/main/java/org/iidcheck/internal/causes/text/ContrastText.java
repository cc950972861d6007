package org.iidcheck.internal.causes.text;

import java.util.List;
import java.util.Objects;
import org.iidcheck.internal.study.Contrast;
import org.jspecify.annotations.Nullable;

/**
 * Puts a contrast into words.
 *
 * @param contrast null where the groups are judged without one
 */
public record ContrastText(@Nullable Contrast contrast) {
  /** To open a sentence with. It needs a contrast. */
  public String title() {
    Contrast asked = Objects.requireNonNull(contrast);
    return asked.isPair()
        ? asked.target() + " against " + asked.reference()
        : "T" + name().substring(1);
  }

  /** One that is not a pair of groups, within a sentence. */
  String name() {
    Contrast asked = Objects.requireNonNull(contrast);
    return asked.groups().isEmpty()
            && asked.slopes().equals(List.of(new Contrast.Weight(asked.text(), 1)))
        ? "the slope on " + asked.text()
        : "the contrast " + asked.text();
  }

  public boolean ofSlopes() {
    return contrast != null && !contrast.slopes().isEmpty();
  }

  /** What the samples are compared by. */
  public String subject() {
    return ofSlopes() ? "the covariate" : "the groups";
  }

  /** What the gene tests pick up. */
  public String signal() {
    return ofSlopes() ? "what goes with the covariate" : "what sets the groups apart";
  }
}
